/** A solver that fails in the way that its problem's first order chooses, by its size. */
export function solve({ problem }) {
  const [{ size }] = problem.orders;
  if (size === 1) throw new Error("A secret from the stack");
  if (size === 2) process.exit(1);
  for (;;);
}
