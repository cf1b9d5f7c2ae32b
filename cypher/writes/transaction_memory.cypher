// By default 70% of the heap.
SHOW SETTINGS 'dbms.memory.transaction.total.max' YIELD value
