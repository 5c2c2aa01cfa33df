import { register as $$register } from "hologram-islands:elements/model/registry";
import { finishAttribute as $$finishAttribute } from "hologram-islands:elements/model/markup";
import { toFlag as $$toFlag } from "hologram-islands:elements/model/text";
export default $$register({
  state: { email: "", news: false },
  tag: "holo-signup",
  template: ($$scope, $$v, $$self) =>
    '<form> <input name="email"' +
    $$finishAttribute(' value="', $$v.email) +
    '> <input name="news" type="checkbox"' +
    $$finishAttribute(' checked="', $$toFlag($$v.news)) +
    "> </form>",
});
