import { graphql } from 'graphql';
import { plain } from '../support/build.js';

/** The contract's `send`, on plain graphql-js. */
export const sendTo =
  (schema) =>
  async (source, { variables = undefined, caller = 'guest' } = {}) =>
    plain(await graphql({ schema, source, variableValues: variables, contextValue: { caller } }));
