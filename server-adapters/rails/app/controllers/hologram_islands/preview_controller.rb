module HologramIslands
  # Shows each island at /rails/islands, inside the application's layout and behind its login.
  # Only development has the route.
  class PreviewController < HologramIslands.config.parent_controller.constantize
    def show
      @tags = Tooling::Build.tags
      @shown = params[:tag].presence_in(@tags) || @tags.first
    end
  end
end
