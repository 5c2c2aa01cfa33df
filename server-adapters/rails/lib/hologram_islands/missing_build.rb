module HologramIslands
  # Says what to do when a page asks for islands that nobody has built.
  module MissingBuild
    class << self
      def message
        remedy = Rails.env.development? ? "Start the server with `bin/dev`, or run `npx holo build`." : "Run `bin/rails assets:precompile` or `npx holo build`."
        "The islands are not built: config.hologram.client names a folder with no holo.js. #{remedy}"
      end

      # The reply in place of holo.js.
      def reply
        Notices.once("#{message} The folder is #{ClientFiles.path("")}.", level: :error)
        raise Refusal.new(404, "not_found", message) unless Rails.env.development?

        [200, Reply.headers("Content-Type" => "text/javascript; charset=utf-8", "Cache-Control" => "no-store",
                            "Access-Control-Allow-Origin" => "*"), [script]]
      end

      private

      # The watcher may be only a moment behind the server, so the page reloads once there is a build.
      def script
        <<~JS
          {
            const { src } = document.currentScript;
            const notice = Object.assign(document.createElement("p"), { role: "alert", textContent: #{message.to_json} });
            notice.style.cssText = "position:fixed;inset:auto 0 0;z-index:2147483647;margin:0;padding:1em;background:#7f1d1d;color:#fff;font:14px/1.4 system-ui";
            document.documentElement.append(notice);
            console.error(notice.textContent);
            const look = async () => {
              const reply = await fetch(src, { method: "HEAD" }).catch(() => {});
              if (reply?.ok && reply.headers.get("cache-control") !== "no-store") location.reload();
              else setTimeout(look, 1000);
            };
            look();
          }
        JS
      end
    end
  end
end
