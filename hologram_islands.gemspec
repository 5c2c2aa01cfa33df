# Bundler looks for a git dependency's gemspec only near the root. This one lets a Gemfile leave out `glob:`.
folder = "server-adapters/rails"

Gem::Specification.load(File.join(__dir__, folder, "hologram_islands.gemspec")).dup.tap do |spec|
  spec.files = spec.files.map { |path| "#{folder}/#{path}" }
  spec.require_paths = ["#{folder}/lib"]
end
