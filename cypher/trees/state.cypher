RETURN <<collection_state>>
