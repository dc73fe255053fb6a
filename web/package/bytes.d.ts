// What esbuild's `binary` loader makes of a file. A name that ends in `.wasm` would take the types
// of the module's exports instead.
declare module "*.bytes" {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}
