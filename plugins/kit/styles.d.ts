/** A style such as `bold blue on-#202020` as the text between `ESC [` and `m`, or `undefined` if it is not one. */
export declare function parseStyle(style: string): string | undefined;
