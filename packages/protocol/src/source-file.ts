/** Whether a file is of a kind that the server lists and the page edits. */
export function isSourceFile(path: string): boolean {
  return /\.([cm]?[jt]s|json|md|txt|pem|crt)$/i.test(path);
}
