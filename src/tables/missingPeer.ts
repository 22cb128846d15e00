/** Names an optional peer that is not installed, or is too old to have what is called. */
export function missingPeer(name: string, major: number, cause: unknown): Error {
  const message = `xlsx needs version ${major} of the package ${name}, which could not be loaded.`;
  return new Error(`${message} Run: npm install ${name}@${major}`, { cause });
}
