import { type ExecutionArgs, type ExecutionResult, GraphQLError, type GraphQLSchema, parse } from 'graphql';
import { type Codebook, CodebookError } from 'graphql-codebook';
import { createSheets } from 'graphql-codebook/sheets';
import type { Plugin, YogaServer } from 'graphql-yoga';
import { sheetTexts } from './data/sheetTexts.js';
import type { ImportReport } from './generated/resolvers.js';
import { can } from './standIns.js';

const MAX_BYTES = 2 * 2 ** 20;
const PAGE = 1000;

const EXPORT = parse(`query Export($filter: StudentFilter, $offset: Int!) {
  students(filter: $filter, limit: ${PAGE}, offset: $offset) {
    rows {
      id name genderLabel statusLabel hobbiesLabel teacherName countryLabel
      regionItem { path { label } } region phone email note
    }
  }
}`);

const IMPORT = parse(`mutation Import($rows: [StudentInput!]!, $preview: Boolean!) {
  importStudents(rows: $rows, preview: $preview) { added updated unchanged refused { id field message } }
}`);

type Yoga = Pick<YogaServer<object, object>, 'getEnveloped'>;
type Caller = Awaited<ReturnType<typeof openCaller>>;

/** Serves `/students/export`, `/students/template`, `/students/import` and `/students/rejected`. */
export function useSheets(codebook: Codebook, schema: GraphQLSchema): Plugin {
  const sheets = createSheets(codebook, schema, { maxBytes: MAX_BYTES });
  let yoga: Yoga;

  async function readUpload({ request, context, texts }: Caller) {
    // The mutation checks this too, but only after the work of reading the file.
    if (!can({ request }, 'students:import')) {
      throw new GraphQLError('Only staff may import students.', { extensions: { code: 'FORBIDDEN' } });
    }
    const options = { type: 'StudentInput', file: await readBody(request), context };
    // English headers are the fields' descriptions, and always fit. A file with none of them may be a Chinese one.
    return sheets
      .import({ ...options, headers: texts.headers })
      .catch((error) =>
        sheets.import({ ...options, headers: sheetTexts.zh.headers }).catch(() => Promise.reject(error)),
      );
  }

  const routes: Record<string, (caller: Caller, url: URL) => Promise<Response>> = {
    // The filter comes in the body because it may hold a phone number, which has no place in an address.
    async 'POST /students/export'({ request, context, execute, texts }, { searchParams }) {
      const format = searchParams.get('format') ?? 'xlsx';
      if (format !== 'xlsx' && format !== 'csv') throw new GraphQLError('format is xlsx or csv.');
      const { gender, status, hobbies, teacherId, country, ...same } = texts.headers;
      return sheets.export({
        query: EXPORT,
        variables: { filter: parseFilter(await readBody(request)), offset: 0 },
        next: ({ students }, { offset }) => students.rows.length === PAGE && { offset: offset + PAGE },
        headers: {
          ...same,
          genderLabel: gender,
          statusLabel: status,
          hobbiesLabel: hobbies,
          teacherName: teacherId,
          countryLabel: country,
          'regionItem.path.label': texts.home,
          // Many counties share a name, so an import needs the code.
          region: texts.regionCode,
        },
        format,
        fileName: texts.students,
        context,
        execute,
      });
    },

    'GET /students/template': ({ context, texts }) =>
      sheets.template({ type: 'StudentInput', headers: texts.headers, fileName: texts.template, context }),

    'POST /students/rejected': async (caller) =>
      (await readUpload(caller)).rejected({ format: 'xlsx', fileName: caller.texts.rejected }),

    async 'POST /students/import'(caller, { searchParams }) {
      const { execute, texts } = caller;
      const { rows, errors } = await readUpload(caller);
      const variableValues = { rows, preview: searchParams.has('preview') };
      const { data } = await execute({ document: IMPORT, variableValues });
      const { refused, ...counts } = (data as { importStudents: ImportReport }).importStudents;
      const columns: Record<string, string> = texts.headers;
      const refusals = refused.map(({ id, field, message }) => ({ id, column: columns[field], message }));
      const faults = errors.map(({ row, column, message }) => ({ row, column, message }));
      return Response.json({ ...counts, errors: [...faults, ...refusals] });
    },
  };

  return {
    onYogaInit(event) {
      yoga = event.yoga;
    },
    async onRequest({ request, url, endResponse }) {
      const route = routes[`${request.method} ${url.pathname}`];
      if (route) endResponse(await route(await openCaller(yoga, request), url).catch(explain));
    },
  };
}

/** Runs operations as the GraphQL endpoint would for this request: with its context, and through every plugin. */
async function openCaller(yoga: Yoga, request: Request) {
  const { schema, execute, contextFactory } = yoga.getEnveloped({ request });
  const context = await contextFactory();
  return {
    request,
    context,
    texts: sheetTexts[/^zh\b/i.test(request.headers.get('accept-language') ?? '') ? 'zh' : 'en'],
    async execute(args: Omit<ExecutionArgs, 'schema'>) {
      const result: ExecutionResult = await execute({ ...args, schema, contextValue: context });
      // Yoga has masked the unexpected ones, so this one can be shown.
      if (result.errors) throw result.errors[0];
      return result;
    },
  };
}

async function readBody(request: Request): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  // Past the limit it reads on and keeps nothing: a browser that is cut off in an upload shows no answer.
  for await (const chunk of request.body ?? []) {
    size += chunk.length;
    if (size <= MAX_BYTES) chunks.push(chunk);
  }
  if (size > MAX_BYTES) throw new GraphQLError('The file is larger than 2 MB. Split it.');
  return Buffer.concat(chunks);
}

function parseFilter(body: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(body) || '{}');
  } catch {
    throw new GraphQLError('The body must be a StudentFilter as JSON, or empty.');
  }
}

function explain(error: unknown): Response {
  if (!(error instanceof GraphQLError || error instanceof CodebookError)) throw error;
  const code = error instanceof CodebookError ? error.code : (error.extensions.code ?? 'BAD_USER_INPUT');
  const status = code === 'BAD_USER_INPUT' ? 400 : code === 'FORBIDDEN' ? 403 : 500;
  return Response.json({ error: error.message }, { status });
}
