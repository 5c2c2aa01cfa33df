export default [
  "{Atom.to_string(nil), Atom.to_string(Foo), Atom.to_charlist(:é)}",
  `Atom.to_string("a")`,
  "Atom.to_charlist(1)",
];
