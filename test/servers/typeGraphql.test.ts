import 'reflect-metadata';
import {
  Arg,
  Args,
  ArgsType,
  buildSchema,
  Directive,
  Field,
  FieldResolver,
  getMetadataStorage,
  ID,
  InputType,
  Int,
  Mutation,
  ObjectType,
  Query,
  Resolver,
  Root,
  registerEnumType,
} from 'type-graphql';
import { afterEach, describe, expect, it } from 'vitest';
import { faults } from '../support/build.js';
import { createSchool } from './createSchool.js';
import { sendTo } from './sendTo.js';
import { serverContract } from './serverContract.js';

const nullable = true;
const FORBID = '@mask(func: FORBID, unless: "pii:read")';
/** No decorator fits an enum's value. */
const rules = { 'StudentOrder.PHONE': { mask: { func: 'FORBID', unless: 'pii:read' } } };
const STATUS = '@dict(type: "status")';

function schoolResolver({ resolvers }) {
  const StudentOrder = { ID: 0, PHONE: 1 };
  registerEnumType(StudentOrder, { name: 'StudentOrder' });

  @ObjectType()
  class Student {
    @Field(() => ID) id: string;
    @Field(() => Int, { nullable }) @Directive('@dict(type: "gender")') gender: number;
    @Field({ nullable }) @Directive(STATUS) status: string;
    @Field({ nullable }) @Directive('@dict(type: "hobby", separator: ",")') hobbies: string;
    @Field({ nullable }) @Directive('@dict(type: "hobby", onMissing: ERROR)') club: string;
    @Field({ nullable }) @Directive('@dict(type: "teacher", from: "teacherId")') teacherName: string;
    @Field(() => ID, { nullable })
    @Directive('@dict(type: "teacher", from: "teacherId", pick: "subjectId")')
    subjectId: string;
    @Field({ nullable }) @Directive('@dict(type: "subject", from: "subjectId")') subjectName: string;
    @Field({ nullable }) @Directive('@mask(func: EMAIL)') email: string;
    @Field({ nullable })
    @Directive('@encrypted(purpose: "phone")')
    @Directive('@mask(func: PHONE, unless: "pii:read")')
    phone: string;
    @Field({ nullable }) @Directive('@dict(type: "diet")') @Directive('@mask(unless: "pii:read")') diet: string;
    @Field(() => Int, { nullable }) @Directive(FORBID) fee: number;
  }

  @InputType()
  class StudentInput {
    @Field({ nullable }) @Directive(STATUS) status: string;
    @Field({ nullable }) @Directive('@mask(func: EMAIL, echo: IGNORE)') email: string;
    @Field({ nullable }) @Directive('@encrypted(purpose: "phone")') @Directive('@mask(func: PHONE)') phone: string;
    @Field(() => Int, { nullable }) @Directive(FORBID) fee: number;
  }

  @ArgsType()
  class Filter {
    @Field({ nullable }) @Directive(STATUS) status: string;
    @Field({ nullable }) @Directive(FORBID) phoneLike: string;
    @Field(() => StudentOrder, { nullable }) by: number;
  }

  @Resolver(() => Student)
  class School {
    @Query(() => [Student], { nullable })
    students(@Args() filter: Filter) {
      return resolvers.Query.students(undefined, filter);
    }

    @Query(() => String, { nullable })
    echo(@Arg('status') @Directive(STATUS) status: string) {
      return status;
    }

    @Mutation(() => Student, { nullable })
    enrol(@Arg('input') input: StudentInput) {
      return resolvers.Mutation.enrol(undefined, { input });
    }

    @FieldResolver()
    email(@Root() student) {
      return student.email;
    }

    @FieldResolver(() => String)
    @Directive('@mask(func: PHONE)')
    hotline() {
      return '13900001111';
    }
  }
  return School;
}

const serve = async (school) =>
  sendTo(school.codebook.apply(await buildSchema({ resolvers: [schoolResolver(school)] })));

describe('a TypeGraphQL schema', () => {
  afterEach(() => getMetadataStorage().clear());

  serverContract(serve, { rules });

  it('holds directives on a parameter and on a field resolver', async () => {
    const send = await serve(createSchool());
    const result = await send('{ echo(status: "X") students(status: "A") { hotline } }');
    expect(result.data).toEqual({ echo: null, students: [{ hotline: '139****1111' }] });
    expect(faults(result)).toEqual(['echo: BAD_USER_INPUT']);
  });
});
