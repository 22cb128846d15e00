import { printSchema } from 'graphql';
import { schema } from './codebook.config.js';

console.log(printSchema(schema));
