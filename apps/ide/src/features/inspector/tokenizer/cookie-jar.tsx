import { useRewoundTrace } from '../../../data/trace/inspection.ts';
import { count } from '../../../ui/formatting.ts';

export function CookieJar() {
  const cookies = useRewoundTrace((trace) => trace.module?.cookies) ?? [];
  if (cookies.length === 0)
    return <p className="empty">The cookie jar is empty. Cookies that the service sets appear here.</p>;

  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard has to be able to scroll it.
    <table tabIndex={0} className="grid" aria-label="Cookie jar">
      <thead>
        <tr>
          <th scope="col">Cookie</th>
          <th scope="col">Sent to</th>
          <th scope="col">Expires</th>
        </tr>
      </thead>
      <tbody>
        {cookies.map(({ name, size, domain, path, expires, secure, httpOnly }) => (
          <tr key={`${domain} ${path} ${name}`}>
            <th scope="row">
              {name}
              <div className="footnote" title="A cookie's value is a credential, and stays on the server.">
                {[count(size, 'byte'), secure && 'Secure', httpOnly && 'HttpOnly'].filter(Boolean).join(', ')}
              </div>
            </th>
            <td>{domain + path}</td>
            <td className="footnote">
              {expires === undefined ? 'when stopped' : new Date(expires).toLocaleString('en-GB')}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
