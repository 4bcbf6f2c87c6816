import js from "@eslint/js";
import typescript from "typescript-eslint";

export default typescript.config(js.configs.recommended, typescript.configs.recommended, {
  rules: { "no-undef": "off" }, // The type checker knows the browser's names.
});
