module HologramIslands
  # One command's entry in `Rails.cache`, or in this process's memory while there is no cache that works.
  class ReplyStore
    # By kind of command, so that ordinary ones cannot crowd out durable ones.
    MEMORY = Concurrent::Map.new
    FILES = Concurrent::Map.new
    MEMORY_BYTES = 32 * 1024 * 1024
    # An entry can expire between a write that is refused and the read after it, but not time after time.
    ATTEMPTS = 3

    def initialize(kind, digest)
      @kind = kind
      @key = "hologram_islands-#{kind}-#{digest}"
      @cache = choose(Rails.cache)
    end

    # Writes the value and gives nil, unless there is an entry already: then it gives that.
    def claim(value, lifetime)
      remembered = memory.read(@key)
      return remembered if remembered

      ATTEMPTS.times do
        return if @cache.write(@key, value, expires_in: lifetime, unless_exist: true)

        entry = read
        return entry if entry
      end
      # Redis' and Memcached's stores hide an outage.
      raise IOError, "it keeps nothing"
    rescue StandardError => e
      fall_back(e)
      retry
    end

    def write(value, lifetime)
      @cache.write(@key, value, expires_in: lifetime) or raise IOError, "it keeps nothing"
    rescue StandardError => e
      delete
      fall_back(e)
      retry
    end

    def delete
      @cache.delete(@key)
    rescue StandardError => e
      complain(e)
    end

    private

    def choose(cache)
      case cache
      when nil, ActiveSupport::Cache::NullStore then unshared(memory)
      when ActiveSupport::Cache::MemoryStore then unshared(cache)
      when ActiveSupport::Cache::FileStore
        folder = File.join(cache.cache_path, "hologram_islands", @kind)
        FILES.compute_if_absent(folder) { ReplyFiles.new(folder) }
      else cache
      end
    end

    def unshared(cache)
      return cache if Rails.env.development? || Rails.env.test?

      Notices.once("Rails.cache is not shared, so a command that is sent again to another process, or after a restart, " \
                   "runs again. Set config.cache_store to a store such as Solid Cache or Redis.")
      cache
    end

    def memory
      MEMORY.compute_if_absent(@kind) { ActiveSupport::Cache::MemoryStore.new(size: MEMORY_BYTES) }
    end

    # Within a request, Rails would answer each read with the first one's result.
    def read
      @cache.respond_to?(:with_local_cache) ? @cache.with_local_cache { @cache.read(@key) } : @cache.read(@key)
    end

    def fall_back(error)
      raise error if @cache.equal?(memory)

      complain(error)
      @cache = memory
    end

    def complain(error)
      Notices.once("Rails.cache failed (#{error.class}). While it does, only the process that ran a command knows a repeat of it.",
                   level: :error)
    end
  end
end
