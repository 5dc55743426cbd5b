// `ninelives/documents`: for the generated modules of documents. Programs use `ninelives/office`.

export { codec } from "./archive/portable-codec.ts";
export * from "./generated.ts";
