export default [
  `s = "a b+é/?&=~%[*]"; {URI.encode(s), URI.encode(s, &URI.char_unreserved?/1), URI.encode_www_form(s), URI.char_reserved?(?/), URI.char_unescaped?(?%)}`,
  `for s <- ["a+b%20%C3%a9", "100%", "%zz%FF"], do: {URI.decode(s), URI.decode_www_form(s)}`,
  `{URI.encode_query(%{"b" => "x y", "a" => 1}), URI.encode_query([q: nil, r: "a b"], :rfc3986)}`,
  `URI.encode_query(a: [1])`,
  `URI.encode(nil)`,
  `for s <- ["", "a=1&b=x+y&a=2", "a&b=c=d&", "a=1&&b"], do: URI.decode_query(s)`,
];
