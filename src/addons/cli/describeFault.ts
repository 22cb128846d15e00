/** An error's message with its causes. Whoever runs a command may see what a client may not. */
export function describeFault(error: unknown): string {
  const chain = new Set([error]);
  for (const link of chain) if (link instanceof Error && link.cause !== undefined) chain.add(link.cause);
  return [...chain].map(messageOf).join(' Cause: ');
}

/** A connection that several addresses refused has a code and no message. */
function messageOf(error: unknown): string {
  return error instanceof Error
    ? error.message || ((error as NodeJS.ErrnoException).code ?? error.name)
    : String(error);
}
