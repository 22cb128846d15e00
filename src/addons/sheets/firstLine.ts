/** The part of a description that serves as a header; undefined if it is empty. */
export function firstLine(description: string | null | undefined): string | undefined {
  return (
    description
      ?.trim()
      .split(/[\r\n]/, 1)[0]
      ?.trim() || undefined
  );
}

export function headerOfField({ name, description }: { name: string; description?: string | null }): string {
  return firstLine(description) ?? name;
}
