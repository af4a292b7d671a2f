// `public/build.mjs` writes it. As a module, the files go along wherever a bundler or a host's tracing takes the code.
declare module "#built/public/files.js" {
  /** The text of the style sheet, the script and the icon, by file name. */
  const files: Readonly<Record<string, string>>;
  export default files;
}
