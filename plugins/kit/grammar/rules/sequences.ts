import type { Rules } from '../notation.ts';

export const sequences: Rules = {
  'CREATE SEQUENCE': `CREATE [ temporary | @15 UNLOGGED ] SEQUENCE [ IF NOT EXISTS ] <sequence> [ sequence_option ... ]`,
  'ALTER SEQUENCE': `
    ALTER SEQUENCE [ IF EXISTS ] <sequence> { { sequence_option | restart } ... | @15 SET { LOGGED | UNLOGGED } | relocation }`,
  'DROP SEQUENCE': `DROP SEQUENCE [ IF EXISTS ] <sequence> ,... [ cascade ]`,

  sequence_option: `AS { SMALLINT | INTEGER | BIGINT | ~<type> } | sequence_limit | OWNED BY { <qualified-column> | NONE }`,
  sequence_limit: `
    { INCREMENT [ BY ] | MINVALUE | MAXVALUE | START [ WITH ] | CACHE } number | CYCLE | NO { MINVALUE | MAXVALUE | CYCLE }`,
  restart: `RESTART [ [ WITH ] number ]`,
};
