import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, inject, it } from 'vitest';
import { asHere, createProject } from './createProject.js';

const { tarball, repository } = inject('package');

describe('with NestJS 12 and @nestjs/graphql 14, on Node.js 24', () => {
  let project: ReturnType<typeof createProject>;
  const node = (...args) => project.run(join(project.folder, 'node_modules/node/bin/node'), ...args);

  beforeAll(() => {
    project = createProject(
      tarball,
      'node@24',
      ...['common', 'core', 'platform-express', 'platform-fastify'].map((name) => `@nestjs/${name}@12`),
      ...['graphql', 'apollo', 'mercurius'].map((name) => `@nestjs/${name}@14`),
      '@apollo/gateway@2',
      '@as-integrations/fastify@3',
      ...asHere('@apollo/composition', '@apollo/server', '@as-integrations/express5', 'mercurius', 'graphql'),
      ...asHere('class-transformer', 'class-validator', 'graphql-scalars', 'reflect-metadata', 'rxjs', 'vitest'),
    );
    cpSync(join(repository, 'test/package/fixtures'), project.folder, { recursive: true });
  });

  it('the tests of the decorators pass against the packed package', () => {
    cpSync(join(repository, 'test'), join(project.folder, 'test'), { recursive: true });
    project.write('test/package.json', '{ "type": "module" }');
    project.write('test/tsconfig.json', '{ "compilerOptions": { "experimentalDecorators": true } }');
    project.write('include.json', '["test/servers/nest/decorators.test.ts"]');
    expect(node('node_modules/vitest/vitest.mjs', 'run')).toContain('✓ test/servers/nest/decorators');
  });

  it("a Mercurius loader's value is decrypted once, and Apollo's gateway does not start", () => {
    expect(JSON.parse(node('nest14.mjs'))).toEqual({
      loader: { data: { user: { phone: '139****1111' } } },
      gateway: expect.stringMatching(/@apollo\/gateway.*Apply the codebook in each subgraph/),
    });
  });
});
