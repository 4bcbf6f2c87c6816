// An engine in a worker of its own, which can be ended at any time.

import { embedded } from "./dom";
import type { Request, Response } from "./protocol";

/** The engine's own limit is 10 s. This one is for what that cannot stop. */
const patience = 20_000;

/** fromBase85 undoes inBase85 of main.go. */
function fromBase85(encoded: string) {
  const text = encoded.replaceAll("~", "<").replaceAll("z", "!!!!!");
  const words = new DataView(new ArrayBuffer(4 * Math.ceil(text.length / 5)));
  for (let at = 0; at < text.length; at += 5) {
    let word = 0;
    for (let i = at; i < at + 5; i++) word = word * 85 + (i < text.length ? text.charCodeAt(i) - 33 : 84);
    words.setUint32((at / 5) * 4, word);
  }
  return words.buffer.slice(0, Math.floor((text.length * 4) / 5));
}

async function compile(): Promise<WebAssembly.Module> {
  const packed = fromBase85(embedded("engine"));
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new globalThis.Response(stream).arrayBuffer());
}

export const compiled = compile();
const script = URL.createObjectURL(new Blob([JSON.parse(embedded("worker")) as string], { type: "text/javascript" }));

export type Outcome = Response | "stopped" | "crashed";

export class Engine {
  private worker?: Worker;
  private settle?: (outcome: Outcome) => void;
  private latest = 0;

  /** ask ends the request before it, if that is still at work. */
  async ask(request: Request): Promise<Outcome> {
    this.stop();
    const turn = this.latest;
    const module = await compiled;
    if (turn !== this.latest) return "stopped";
    if (!this.worker) {
      this.worker = new Worker(script);
      this.worker.postMessage(module);
    }
    const worker = this.worker;
    return new Promise((resolve) => {
      const timer = setTimeout(() => this.settle?.("crashed"), patience);
      this.settle = (outcome) => {
        clearTimeout(timer);
        this.settle = undefined;
        if (typeof outcome === "string") {
          worker.terminate();
          this.worker = undefined;
        }
        resolve(outcome);
      };
      worker.onmessage = ({ data }: MessageEvent<string>) => this.settle?.(data ? (JSON.parse(data) as Response) : "crashed");
      worker.onerror = () => this.settle?.("crashed");
      worker.postMessage(JSON.stringify(request));
    });
  }

  stop() {
    this.latest++;
    this.settle?.("stopped");
  }
}
