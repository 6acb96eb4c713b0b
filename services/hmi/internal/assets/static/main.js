import "./copy.js";
import "./forms.js";
import { answer, letGo } from "./jog.js";
import { connect } from "./link.js";
import { show, toast } from "./page.js";

// The sign-in page has nothing to keep current.
if (document.body.dataset.link !== "outside") {
  connect((update) => {
    if (update.ask) answer(update.ask);
    update.regions?.forEach(show);
    if (update.notice) {
      letGo();
      toast(update.notice, true);
    }
  }, letGo);
}
