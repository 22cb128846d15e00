export const help = `Usage: graphql-codebook <command> [options]

Commands:
  schema                 Print the SDL that clients see, added fields included.
  types [type...]        Print dictionaries as TypeScript: those named, or all.
  check                  Fail on a type that nothing provides, and warn of lesser faults.

Options:
  -c, --config <file>    The module that exports codebook and schema.
                         Default: codebook.config.{ts,mts,cts,js,mjs,cjs} in this folder.
  -o, --out <file>       schema, types: write this file instead of printing.
      --subgraph         schema: print a federation subgraph's SDL, with its @key and the like.
      --tenant <tenant>  types, check: read this tenant's dictionaries.
      --locale <tag>     types: the language of the labels.
                         check: a language that every item must have. May be repeated.
      --codes <kind>     types: write codes as "text" or "number".
                         Default: as the schema's fields hold them.
      --strict           check: fail on warnings too.
  -h, --help             Print this text.
  -v, --version          Print the version.

Exit codes: 0 success, 1 a failed check or a fault, 2 misuse.
`;
