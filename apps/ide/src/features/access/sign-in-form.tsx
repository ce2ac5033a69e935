import { useStore } from 'zustand';
import { useSignIn } from '../../data/server/sign-in.ts';

export function SignInForm() {
  const { refused, submit } = useStore(useSignIn());

  return (
    <form aria-label="Sign in" action={(form) => submit(tokenIn(String(form.get('token')).trim()))}>
      <p>
        Paste your token or sign-in link here. The server prints one when it starts, and a developer can make
        more.
      </p>
      <label className="field">
        Token
        <input
          name="token"
          type="password"
          autoComplete="current-password"
          required
          ref={focus}
          aria-invalid={refused === 'unknown'}
        />
      </label>
      {refused && (
        <p role="alert" className="tone-error">
          {refused === 'revoked'
            ? 'You were signed out, because your token is no longer valid.'
            : 'The server refused that token.'}
        </p>
      )}
      <button type="submit" className="button primary">
        Sign in
      </button>
    </form>
  );
}

function focus(input: HTMLInputElement | null) {
  input?.focus();
}

function tokenIn(text: string): string {
  return (URL.canParse(text) && new URL(text).searchParams.get('token')) || text;
}
