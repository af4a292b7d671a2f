// The solver's inner loops, in AssemblyScript. `npm run build` compiles them to WebAssembly with SIMD.
// They keep nothing in memory of their own, so that threads can share one.
export { setDiscounts, setSampling, setWorkspace } from "./settings";
export { walk } from "./walk";
