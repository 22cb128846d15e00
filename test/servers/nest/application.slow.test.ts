import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { composeServices } from '@apollo/composition';
import { ApolloFederationDriver } from '@nestjs/apollo';
import {
  Args,
  ArgsType,
  Directive,
  Field,
  ID,
  InputType,
  Int,
  Mutation,
  ObjectType,
  Query,
  ResolveReference,
  Resolver,
  registerEnumType,
} from '@nestjs/graphql';
import { parse } from 'graphql';
import { Dict, Encrypted, Mask } from 'graphql-codebook/nest';
import { describe, expect, it, onTestFinished } from 'vitest';
import { createSchool } from '../createSchool.js';
import { serverContract } from '../serverContract.js';
import { serveNest } from './serveNest.js';

const nullable = true;
const FORBID = { func: 'FORBID', unless: 'pii:read' } as const;
/** No decorator fits an enum's value. */
const rules = { 'StudentOrder.PHONE': { mask: { func: 'FORBID', unless: 'pii:read' } } };

function codeFirst({ resolvers, students }) {
  const StudentOrder = { ID: 0, PHONE: 1 };
  registerEnumType(StudentOrder, { name: 'StudentOrder' });

  @ObjectType()
  @Directive('@key(fields: "id")')
  class Student {
    @Field(() => ID) id: string;
    @Field(() => Int, { nullable }) @Dict({ type: 'gender' }) gender: number;
    @Dict({ type: 'status' }) @Field({ nullable }) status: string;
    @Field({ nullable }) @Dict({ type: 'hobby', separator: ',' }) hobbies: string;
    @Field({ nullable }) @Dict({ type: 'hobby', onMissing: 'ERROR' }) club: string;
    @Field({ nullable }) @Dict({ type: 'teacher', from: 'teacherId' }) teacherName: string;
    @Field(() => ID, { nullable }) @Dict({ type: 'teacher', from: 'teacherId', pick: 'subjectId' }) subjectId: string;
    @Field({ nullable }) @Dict({ type: 'subject', from: 'subjectId' }) subjectName: string;
    @Field({ nullable }) @Mask({ func: 'EMAIL' }) email: string;
    @Encrypted({ purpose: 'phone' }) @Field({ nullable }) @Mask({ func: 'PHONE', unless: 'pii:read' }) phone: string;
    @Field({ nullable }) @Mask({ unless: 'pii:read' }) @Dict({ type: 'diet' }) diet: string;
    @Field(() => Int, { nullable }) @Mask(FORBID) fee: number;
  }

  @InputType()
  class StudentInput {
    @Field({ nullable }) @Dict({ type: 'status' }) status: string;
    @Field({ nullable }) @Mask({ func: 'EMAIL', echo: 'IGNORE' }) email: string;
    @Field({ nullable }) @Mask({ func: 'PHONE' }) @Encrypted({ purpose: 'phone' }) phone: string;
    @Field(() => Int, { nullable }) @Mask(FORBID) fee: number;
  }

  @ArgsType()
  class Filter {
    @Field({ nullable }) @Dict({ type: 'status' }) status: string;
    @Field({ nullable }) @Mask(FORBID) phoneLike: string;
    @Field(() => StudentOrder, { nullable }) by: number;
  }

  @Resolver(() => Student)
  class School {
    @Query(() => [Student], { nullable })
    students(@Args() filter: Filter) {
      return resolvers.Query.students(undefined, filter);
    }

    @Mutation(() => Student, { nullable })
    enrol(@Args('input') input: StudentInput) {
      return resolvers.Mutation.enrol(undefined, { input });
    }

    @ResolveReference()
    find({ id }) {
      return students.find((student) => String(student.id) === id);
    }
  }
  return School;
}

/** Nest takes a reference resolver for a field unless the driver is federation's. */
function withoutFederation(School) {
  delete School.prototype.find;
  return School;
}

describe('a code-first NestJS application', () => {
  serverContract((school) => serveNest(school.codebook, [withoutFederation(codeFirst(school))]), { rules });

  it('writes the label fields to autoSchemaFile under transformAutoSchemaFile, and masks once', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'codebook-nest-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const autoSchemaFile = join(folder, 'schema.gql');
    const school = createSchool();
    const options = { autoSchemaFile, transformAutoSchemaFile: true, sortSchema: true };
    const send = await serveNest(school.codebook, [withoutFederation(codeFirst(school))], options);

    expect(readFileSync(autoSchemaFile, 'utf8')).toMatch(/type DictItem[\s\S]*genderLabel\(/);
    expect(await send('{ students(status: "A") { genderLabel phone } }')).toEqual({
      data: { students: [{ genderLabel: 'Female', phone: '138****5678' }] },
    });
  });
});

describe('a schema-first NestJS application', () => {
  serverContract(({ codebook, typeDefs, resolvers }) => {
    @Resolver('Student')
    class School {
      @Query('students')
      students(@Args() args) {
        return resolvers.Query.students(undefined, args);
      }

      @Mutation('enrol')
      enrol(@Args() args) {
        return resolvers.Mutation.enrol(undefined, args);
      }
    }
    return serveNest(codebook, [School], { autoSchemaFile: false, typeDefs });
  });
});

describe('a NestJS subgraph', () => {
  const serve = (school) =>
    serveNest(school.codebook, [codeFirst(school)], {
      driver: ApolloFederationDriver,
      autoSchemaFile: { federation: 2 },
    });

  serverContract(serve, { rules });

  it('labels and masks _entities, and publishes SDL that composes', async () => {
    const send = await serve(createSchool());
    const { data } = await send(`{
      _entities(representations: [{ __typename: "Student", id: "1" }]) { ... on Student { statusLabel phone } }
      _service { sdl }
    }`);
    expect(data._entities).toEqual([{ statusLabel: 'Active', phone: '138****5678' }]);
    const { errors, schema } = composeServices([{ name: 'school', typeDefs: parse(data._service.sdl) }]);
    expect(errors).toBeUndefined();
    expect(schema.toAPISchema().toGraphQLJSSchema().getType('Student').getFields()).toHaveProperty('statusItem');
  });
});
