RETURN EXISTS { (:PhylostoreCollection) } AS holdsTrees
