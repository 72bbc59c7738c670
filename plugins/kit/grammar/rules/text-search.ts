import type { Rules } from '../notation.ts';

export const textSearch: Rules = {
  'CREATE TEXT SEARCH CONFIGURATION': `
    CREATE TEXT SEARCH CONFIGURATION <text-search-configuration>
    ( PARSER = <text-search-parser> | COPY = <text-search-configuration> )`,
  'ALTER TEXT SEARCH CONFIGURATION': `
    ALTER TEXT SEARCH CONFIGURATION <text-search-configuration>
    { { ADD | ALTER } MAPPING FOR <new:token-type> ,... WITH <text-search-dictionary> ,...
      | ALTER MAPPING [ FOR <new:token-type> ,... ] REPLACE <text-search-dictionary> WITH <text-search-dictionary>
      | DROP MAPPING [ IF EXISTS ] FOR <new:token-type> ,... | relocation }`,
  'DROP TEXT SEARCH CONFIGURATION': `DROP TEXT SEARCH CONFIGURATION [ IF EXISTS ] <text-search-configuration> ,... [ cascade ]`,

  'CREATE TEXT SEARCH DICTIONARY': `
    CREATE TEXT SEARCH DICTIONARY <text-search-dictionary> ( TEMPLATE = <text-search-template> [ , property ,... ] )`,
  'ALTER TEXT SEARCH DICTIONARY': `ALTER TEXT SEARCH DICTIONARY <text-search-dictionary> { ( property ,... ) | relocation }`,
  'DROP TEXT SEARCH DICTIONARY': `DROP TEXT SEARCH DICTIONARY [ IF EXISTS ] <text-search-dictionary> ,... [ cascade ]`,

  'CREATE TEXT SEARCH PARSER': `
    CREATE TEXT SEARCH PARSER <text-search-parser> ( { { START | GETTOKEN | END | LEXTYPES | HEADLINE } = <function> } ,... )`,
  'ALTER TEXT SEARCH PARSER': `ALTER TEXT SEARCH PARSER <text-search-parser> { rename | set_schema }`,
  'DROP TEXT SEARCH PARSER': `DROP TEXT SEARCH PARSER [ IF EXISTS ] <text-search-parser> ,... [ cascade ]`,

  'CREATE TEXT SEARCH TEMPLATE': `CREATE TEXT SEARCH TEMPLATE <text-search-template> ( { { INIT | LEXIZE } = <function> } ,... )`,
  'ALTER TEXT SEARCH TEMPLATE': `ALTER TEXT SEARCH TEMPLATE <text-search-template> { rename | set_schema }`,
  'DROP TEXT SEARCH TEMPLATE': `DROP TEXT SEARCH TEMPLATE [ IF EXISTS ] <text-search-template> ,... [ cascade ]`,
};
