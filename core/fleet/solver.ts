/** Solves linear programs. `main` provides it, as loading WebAssembly touches the machine. */
export type Solver = object;
