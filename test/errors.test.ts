import { CodebookBuildError, CodebookError } from 'graphql-codebook';
import { expect, it } from 'vitest';

it('an error is an instance of its own class and its bases, and of no other', () => {
  class Mine extends CodebookError {}
  const classes = [Error, CodebookError, Mine, CodebookBuildError];
  const classesOf = (value) => classes.filter((errorClass) => value instanceof errorClass);
  expect(classesOf(new CodebookError('CONFLICT', ''))).toEqual([Error, CodebookError]);
  expect(classesOf(new Mine('CONFLICT', ''))).toEqual([Error, CodebookError, Mine]);
  expect(classesOf(new CodebookBuildError([]))).toEqual([Error, CodebookBuildError]);
  expect([null, 'text', { name: 'CodebookError' }].flatMap(classesOf)).toEqual([]);
});
