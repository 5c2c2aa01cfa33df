Rails.application.routes.draw { root "lunch#show" }
