/** The package has no types. This file of it only builds and reads messages. */
declare module 'httpntlm/ntlm.js' {
  interface ChallengeMessage {
    negotiateFlags: number;
    targetInfo?: Buffer;
  }

  const ntlm: {
    createType1Message(options: { domain: string }): string;
    parseType2Message(header: string, onError: (error: Error) => void): ChallengeMessage | null;
    createType3Message(
      challenge: ChallengeMessage,
      options: { username: string; password: string; domain: string },
    ): string;
  };
  export default ntlm;
}
