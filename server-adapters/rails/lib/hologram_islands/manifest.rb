module HologramIslands
  # What the build says of itself, in client/manifest.json.
  class Manifest
    FIRST_RELEASE = "0.1.0".freeze
    REMEDY = "Run `npm install`, then `npx holo install`, and build the islands again.".freeze

    # Nil if there is no build. It is read again whenever a build has replaced it.
    def self.current
      path = ClientFiles.path("manifest.json") or return
      stamp = File.stat(path).then { |stat| [path, stat.ino, stat.mtime, stat.size] }
      known_stamp, known = @known
      known_stamp == stamp ? known : (@known = [stamp, new(parse(path))]).last
    rescue Errno::ENOENT, Errno::ENOTDIR
      nil
    end

    def self.parse(path)
      Hash.try_convert(JSON.parse(File.read(path, encoding: Encoding::UTF_8))) or raise JSON::ParserError
    rescue JSON::ParserError
      Notices.once("#{path} is damaged. Build the islands again.")
      { "release" => VERSION }
    end
    private_class_method :parse

    def initialize(facts)
      @facts = facts
    end

    # What browsers send as X-Holo-Build.
    def build
      @facts["build"]
    end

    # Nil if holo.js is missing.
    def loader_digest
      @loader_digest ||= ClientFiles.read("holo.js")&.then { |bytes| OpenSSL::Digest.hexdigest("SHA256", bytes)[0, 16] }
    end

    # Whether some island has durable commands or a store.
    def queues?
      @facts["queues"] == true
    end

    # An older build still runs. A newer one may need what this gem lacks, but that must not take a site down.
    def check_release
      release = (@facts["release"] || FIRST_RELEASE).to_s
      order = series(release) <=> series(VERSION)
      return if order.zero?

      message = "The islands were built by hologram-islands #{release}, but the gem is #{VERSION}. #{REMEDY}"
      return Notices.once(message) if order.negative?
      raise message if Rails.env.development? || Rails.env.test?

      Notices.once(message, level: :error)
    end

    private

    def series(version)
      version.split(".").first(2).map(&:to_i)
    end
  end
end
