Gem::Specification.new do |spec|
  spec.name = "hologram_islands"
  # Read, not required: Bundler may load the gemspecs of two copies in one process.
  spec.version = File.read(File.join(__dir__, "lib/hologram_islands/version.rb"))[/VERSION = "(.+?)"/, 1]
  spec.summary = "Hologram islands in Rails views, with commands in Ruby or in a Node sidecar"
  spec.authors = ["The hologram-islands contributors"]
  spec.license = "MIT"
  spec.files = Dir.glob(["{app,lib}/**/*", "LICENSE", "README.md"], base: __dir__)
                  .select { |path| File.file?(File.join(__dir__, path)) }
  spec.required_ruby_version = ">= 2.7"
  spec.add_dependency "railties", ">= 6.1"
end
