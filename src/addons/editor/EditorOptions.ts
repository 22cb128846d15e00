export interface EditorOptions {
  /** The URL of the GraphQL API, such as `/graphql`. The page talks to nothing else. */
  endpoint: string;
  /** Sent with every request, beside the cookies. They stand in the page, so give only the visitor's own token. */
  headers?: Record<string, string>;
  /** The language to start in. Defaults to the browser's. */
  locale?: 'en' | 'zh';
  /** Replaces the page's heading. */
  title?: string;
  /** For a Content Security Policy that forbids other inline scripts and styles. */
  nonce?: string;
}
