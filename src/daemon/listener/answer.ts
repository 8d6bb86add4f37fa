// What a route is, and what it answers with.
export interface Answer {
  status: number;
  body?: string;
  headers?: Record<string, string>;
}

export interface Route {
  method: 'GET' | 'POST';
  secret: boolean;
  allows: () => boolean;
  answer: (url: URL) => Answer | Promise<Answer>;
}

export const json = (status: number, value: object, headers = {}): Answer => ({
  status,
  body: JSON.stringify(value),
  headers: { 'Content-Type': 'application/json; charset=utf-8', ...headers },
});

export const problem = (status: number, error: string, headers = {}): Answer =>
  json(status, { error }, headers);

export const TOO_MANY = problem(429, 'Too many requests. Try again shortly.', { 'Retry-After': '1' });

/** A token bucket: `burst` at once, then `perSecond`. */
export function limiter(burst: number, perSecond: number): () => boolean {
  let tokens = burst;
  let filledAt = performance.now();
  return () => {
    const now = performance.now();
    tokens = Math.min(burst, tokens + ((now - filledAt) / 1000) * perSecond);
    filledAt = now;
    return tokens >= 1 && tokens-- > 0;
  };
}
