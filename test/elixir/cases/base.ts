export default [
  `for s <- ["", "é", "abc", <<251, 255>>], do: {Base.encode64(s), Base.encode64(s, padding: false), Base.url_encode64(s), Base.url_encode64(s, padding: false), Base.encode16(s), Base.encode16(s, case: :lower)}`,
  `for s <- ["", "w6k=", "w6k", "+/8=", "-_8=", "w6 k=", "w", "YQ=", "===="], do: {Base.decode64(s), Base.decode64(s, padding: false, ignore: :whitespace), Base.url_decode64(s), Base.url_decode64(s, padding: false)}`,
  `{Base.decode64!("YQ=="), Base.decode64!("YQ", padding: false), Base.url_decode64!("-_8="), Base.url_decode64!("YQ", padding: false), Base.decode16!("C3A9"), Base.decode16!("c3A9", case: :mixed), Base.decode16("c3"), Base.decode16("6a", case: :lower)}`,
  `Base.decode64!("*")`,
  `Base.encode64(nil)`,
];
