/** Names an optional peer that could not be loaded. */
export function missingPeer(name: string, job: string, cause: unknown): Error {
  return new Error(`${job} xlsx needs the package ${name}, which could not be loaded. Run: npm install ${name}`, {
    cause,
  });
}
