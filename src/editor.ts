/** All who are not logged in count as one editor, since addresses and temporary accounts are free. */
export const editorOf = (user: string | null): string =>
  user === null || /^(?:~\d|\d+\.\d+\.\d+\.\d+$|[\dA-F]*:[\dA-F]*:)/.test(user) ? '' : user;
