import 'reflect-metadata';
import { ValidationPipe } from '@nestjs/common';
import { Args, Field, InputType, Int, ObjectType, Query, Resolver } from '@nestjs/graphql';
import { Transform } from 'class-transformer';
import { createCodebook } from 'graphql-codebook';
import { Dict, Encrypted } from 'graphql-codebook/nest';
import { expect, it } from 'vitest';
import { faults } from '../../support/build.js';
import { serveNest } from './serveNest.js';

const nullable = true;

it('refuses a @Transform that would damage ciphertext, before anything is stored', async () => {
  const codebook = createCodebook({ encryption: { keys: [{ id: 'k1', secret: Buffer.alloc(32, 1) }] } });
  const stored = [];
  @InputType()
  class In {
    @Field(() => String, { nullable }) @Encrypted() @Transform(({ value }) => value.toLowerCase()) email?: string;
    @Field(() => String, { nullable }) @Encrypted() @Transform(({ value }) => value.trim()) phone?: string;
  }
  @Resolver()
  class Saving {
    @Query(() => Int, { nullable }) save(@Args('input', { type: () => In }) input: In) {
      return stored.push(input.email ?? input.phone);
    }
  }
  const send = await serveNest(codebook, [Saving], {
    pipes: [new ValidationPipe({ transform: true, expectedType: In })],
  });
  const { errors } = await send('{ a: save(input: { email: "Ada@example.com" }) b: save(input: { phone: "139" }) }');
  expect(errors).toMatchObject([{ path: ['a'], message: expect.stringContaining('encrypted input "email"') }]);
  expect(stored.map((value) => codebook.decrypt(value))).toEqual(['139']);
});

it('takes under and flags on one class that is both an output and an input', async () => {
  const region = [
    { code: 'US', label: 'USA' },
    { code: 'WA', label: 'Washington', parent: 'US' },
  ];
  @ObjectType()
  @InputType('PlaceInput')
  class Place {
    @Field(() => String) country!: string;
    @Field(() => String) @Dict({ type: 'region', under: 'country' }) state!: string;
    @Field(() => Int, { nullable }) @Dict({ type: 'right', flags: true }) rights?: number;
  }
  @Resolver()
  class Echo {
    @Query(() => Place, { nullable }) echo(@Args('place', { type: () => Place }) place: Place) {
      return place;
    }
  }
  const send = await serveNest(createCodebook({ dictionaries: { region, right: { 1: 'Read', 2: 'Write' } } }), [Echo]);
  const result = await send(`{
    a: echo(place: { country: "US", state: "WA", rights: 3 }) { stateLabel rightsLabel }
    b: echo(place: { country: "CA", state: "WA" }) { stateLabel } }`);
  expect([result.data.a, faults(result)]).toEqual([
    { stateLabel: 'Washington', rightsLabel: 'Read,Write' },
    ['b: BAD_USER_INPUT'],
  ]);
});
