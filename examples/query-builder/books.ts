// The page plays the server. The books are made up.
import type { Comparison, Filter } from './filter.js';

const BOOKS = [
  { title: 'The Salt Road', genre: 'Travel', price: 14.5, pages: 288, published: '2019-04-02' },
  { title: 'Night Ferry', genre: 'Crime', price: 9.99, pages: 342, published: '2022-10-13' },
  { title: 'A Short Winter', genre: 'Poetry', price: 12, pages: 64, published: '2016-01-21' },
  { title: 'The Locksmith’s Alibi', genre: 'Crime', price: 22, pages: 416, published: '2024-06-06' },
  { title: 'Bread by Hand', genre: 'Cookery', price: 28, pages: 240, published: '2021-09-30' },
  { title: 'Islands at Low Tide', genre: 'Travel', price: 18, pages: 196, published: '2023-03-16' },
  { title: 'Small Engines', genre: 'Poetry', price: 8.5, pages: 72, published: '2025-02-11' },
];

/** A book of the catalogue. */
export type Book = (typeof BOOKS)[number];

const ignoreCase = (value: string | number) => (typeof value === 'string' ? value.trim().toLowerCase() : value);

function compare(book: Book, [property, operator, value]: Comparison): boolean {
  if (property === null || operator === null || value === null) return false;
  const [actual, wanted] = [ignoreCase(book[property]), ignoreCase(value)];
  switch (operator) {
    case 'contains':
      return String(actual).includes(String(wanted));
    case 'is':
      return actual === wanted;
    case 'is not':
      return actual !== wanted;
    case 'is below':
    case 'is before':
      return actual < wanted;
    case 'is above':
    case 'is after':
      return actual > wanted;
  }
}

function matches(book: Book, filter: Filter): boolean {
  if ('and' in filter) return filter.and.every((inner) => matches(book, inner));
  if ('or' in filter) return filter.or.some((inner) => matches(book, inner));
  return compare(book, filter);
}

/** The books that a filter lets through. */
export const search = (filter: Filter): Book[] => BOOKS.filter((book) => matches(book, filter));
