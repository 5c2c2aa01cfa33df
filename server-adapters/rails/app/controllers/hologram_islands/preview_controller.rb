module HologramIslands
  # Shows each island at /rails/islands, inside the application's layout and behind its login. Only development has the route.
  class PreviewController < HologramIslands.config.parent_controller.constantize
    def show
      @tags = Tooling::Build.manifest(Rails.root.join(HologramIslands.config.client.to_s).dirname)&.fetch("islands")&.keys.to_a.sort
      @shown = params[:tag].presence_in(@tags) || @tags.first
    end
  end
end
