module HologramIslands
  # The routes that Rails answers itself are for the site's own pages.
  module Origins
    def self.same?(request)
      site = request.get_header("HTTP_SEC_FETCH_SITE")
      return %w[same-origin none].include?(site) if site

      [nil, request.base_url, "https://#{request.host_with_port}"].include?(request.origin)
    end

    # Raises for a request that has another method or comes from another origin.
    def self.refuse(request, method, any_origin: false)
      unless request.request_method == method
        raise Refusal.new(405, "method_not_allowed", "This route takes a #{method}.", headers: { "Allow" => method })
      end
      raise Refusal.new(403, "cross_site", "The request comes from another origin.") unless any_origin || same?(request)
    end
  end
end
