import type { Topic } from './topic.ts';

export const textSearch: readonly Topic[] = [
  {
    name: 'ALTER TEXT SEARCH CONFIGURATION',
    summary: 'modify a configuration for full-text search',
    page: 'altertsconfig',
    syntax: `
ALTER TEXT SEARCH CONFIGURATION name
    ADD MAPPING FOR token_type [, ... ] WITH dictionary_name [, ... ]
ALTER TEXT SEARCH CONFIGURATION name
    ALTER MAPPING FOR token_type [, ... ] WITH dictionary_name [, ... ]
ALTER TEXT SEARCH CONFIGURATION name
    ALTER MAPPING REPLACE old_dictionary WITH new_dictionary
ALTER TEXT SEARCH CONFIGURATION name
    ALTER MAPPING FOR token_type [, ... ] REPLACE old_dictionary WITH new_dictionary
ALTER TEXT SEARCH CONFIGURATION name
    DROP MAPPING [ IF EXISTS ] FOR token_type [, ... ]
ALTER TEXT SEARCH CONFIGURATION name RENAME TO new_name
ALTER TEXT SEARCH CONFIGURATION name OWNER TO { new_owner | CURRENT_ROLE | CURRENT_USER | SESSION_USER }
ALTER TEXT SEARCH CONFIGURATION name SET SCHEMA new_schema`,
  },
  {
    name: 'ALTER TEXT SEARCH DICTIONARY',
    summary: 'modify a dictionary for full-text search',
    page: 'altertsdictionary',
    syntax: `
ALTER TEXT SEARCH DICTIONARY name (
    option [ = value ] [, ... ]
)
ALTER TEXT SEARCH DICTIONARY name RENAME TO new_name
ALTER TEXT SEARCH DICTIONARY name OWNER TO { new_owner | CURRENT_ROLE | CURRENT_USER | SESSION_USER }
ALTER TEXT SEARCH DICTIONARY name SET SCHEMA new_schema`,
  },
  {
    name: 'ALTER TEXT SEARCH PARSER',
    summary: 'modify a parser for full-text search',
    page: 'altertsparser',
    syntax: `
ALTER TEXT SEARCH PARSER name RENAME TO new_name
ALTER TEXT SEARCH PARSER name SET SCHEMA new_schema`,
  },
  {
    name: 'ALTER TEXT SEARCH TEMPLATE',
    summary: 'modify a template for full-text search',
    page: 'altertstemplate',
    syntax: `
ALTER TEXT SEARCH TEMPLATE name RENAME TO new_name
ALTER TEXT SEARCH TEMPLATE name SET SCHEMA new_schema`,
  },
  {
    name: 'CREATE TEXT SEARCH CONFIGURATION',
    summary: 'make a configuration for full-text search',
    page: 'createtsconfig',
    syntax: `
CREATE TEXT SEARCH CONFIGURATION name (
    PARSER = parser_name |
    COPY = source_config
)`,
  },
  {
    name: 'CREATE TEXT SEARCH DICTIONARY',
    summary: 'make a dictionary for full-text search',
    page: 'createtsdictionary',
    syntax: `
CREATE TEXT SEARCH DICTIONARY name (
    TEMPLATE = template
    [, option = value [, ... ]]
)`,
  },
  {
    name: 'CREATE TEXT SEARCH PARSER',
    summary: 'make a parser for full-text search',
    page: 'createtsparser',
    syntax: `
CREATE TEXT SEARCH PARSER name (
    START = start_function ,
    GETTOKEN = gettoken_function ,
    END = end_function ,
    LEXTYPES = lextypes_function
    [, HEADLINE = headline_function ]
)`,
  },
  {
    name: 'CREATE TEXT SEARCH TEMPLATE',
    summary: 'make a template for full-text search',
    page: 'createtstemplate',
    syntax: `
CREATE TEXT SEARCH TEMPLATE name (
    [ INIT = init_function , ]
    LEXIZE = lexize_function
)`,
  },
  {
    name: 'DROP TEXT SEARCH CONFIGURATION',
    summary: 'delete a configuration for full-text search',
    page: 'droptsconfig',
    syntax: 'DROP TEXT SEARCH CONFIGURATION [ IF EXISTS ] name [ CASCADE | RESTRICT ]',
  },
  {
    name: 'DROP TEXT SEARCH DICTIONARY',
    summary: 'delete a dictionary for full-text search',
    page: 'droptsdictionary',
    syntax: 'DROP TEXT SEARCH DICTIONARY [ IF EXISTS ] name [ CASCADE | RESTRICT ]',
  },
  {
    name: 'DROP TEXT SEARCH PARSER',
    summary: 'delete a parser for full-text search',
    page: 'droptsparser',
    syntax: 'DROP TEXT SEARCH PARSER [ IF EXISTS ] name [ CASCADE | RESTRICT ]',
  },
  {
    name: 'DROP TEXT SEARCH TEMPLATE',
    summary: 'delete a template for full-text search',
    page: 'droptstemplate',
    syntax: 'DROP TEXT SEARCH TEMPLATE [ IF EXISTS ] name [ CASCADE | RESTRICT ]',
  },
];
