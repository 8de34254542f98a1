import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import { tags } from '@lezer/highlight';

/** Colours alone. What a script means, and whether it is right, is for its parser to say. */
const oled = StreamLanguage.define({
  languageData: { commentTokens: { line: '#' } },
  token(stream) {
    const isFirst = stream.string.slice(0, stream.pos).trim() === '';
    if (stream.eatSpace()) return null;
    if (stream.match(/^(#|\/\/).*/)) return 'comment';
    if (stream.match(/^"(\\.|[^"])*"?/)) return 'string';
    if (!stream.match(/^[^\s"#]+/)) stream.next();
    return isFirst ? 'keyword' : null;
  },
});

const colors = HighlightStyle.define([
  { tag: tags.comment, color: 'var(--quiet)' },
  { tag: tags.string, color: 'var(--green)' },
  { tag: tags.keyword, color: 'var(--accent)' },
]);

export const scriptLanguage = [oled, syntaxHighlighting(colors)];
