// Node's permission model, which refuses paths outside its allowances and some calls on any file.

/** Whether the model is on. It refuses `fchmod`, `fsync` and `fdatasync` whatever is allowed. */
export const IS_RESTRICTED = (process as { permission?: object }).permission !== undefined;

/** What `attempt` returns, or undefined if the model refuses it. */
export function ifPermitted<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_ACCESS_DENIED') return undefined;
    throw error;
  }
}
