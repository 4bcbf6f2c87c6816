// The worker: it gets the compiled engine first, and then one request at a time.
// An empty reply means that the engine died.

declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}
declare function valueof(request: string, reply: (response: string) => void): void;

const die = () => postMessage("");
let started: Promise<void>;

async function start(module: WebAssembly.Module) {
  const go = new Go();
  go.run(await WebAssembly.instantiate(module, go.importObject)).then(die, die);
}

addEventListener("message", ({ data }: MessageEvent<WebAssembly.Module | string>) => {
  if (typeof data === "string") started.then(() => valueof(data, (response) => postMessage(response))).catch(die);
  else started = start(data);
});
