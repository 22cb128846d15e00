import 'reflect-metadata';
import { ApolloDriver } from '@nestjs/apollo';
import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { GraphQLModule, TypeMetadataStorage } from '@nestjs/graphql';
import { onTestFinished } from 'vitest';
import { postTo } from '../postTo.js';

/** Serves a Nest application on a loopback port until the test ends, and then has Nest forget the test's classes. */
export async function serveNest(codebook, providers, { pipes = [], ...options } = {}) {
  const graphql = GraphQLModule.forRoot({
    driver: ApolloDriver,
    autoSchemaFile: true,
    playground: false,
    context: ({ req }) => ({ caller: req.headers['x-caller'] }),
    transformSchema: (schema) => codebook.apply(schema),
    ...options,
  });
  @Module({ imports: [graphql], providers })
  class Application {}

  const app = await NestFactory.create(Application, {
    logger: false,
    abortOnError: false,
    forceCloseConnections: true,
  });
  onTestFinished(async () => {
    TypeMetadataStorage.clear();
    await app.close();
  });
  await app.useGlobalPipes(...pipes).listen(0, '127.0.0.1');
  return postTo(`${await app.getUrl()}/graphql`);
}
