declare module 'pg/lib/client' {
  export { Client as default } from 'pg';
}
