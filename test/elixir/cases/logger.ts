export default [
  `require Logger; {Logger.debug("a"), Logger.info(["a", 98]), Logger.warning(fn -> "a" end), Logger.error(%{a: 1})}`,
  `require Logger; {Logger.debug("a", id: 1), Logger.info("a", id: 1), Logger.warning("a", id: 1), Logger.error(fn -> {"a", id: 1} end, [])}`,
];
