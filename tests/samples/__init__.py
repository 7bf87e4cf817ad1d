"""Sample answers. lessonNN.py has two tables, each keyed by exercise name:

RIGHT lists right answers. WRONG lists pairs of a wrong answer and words that its message must hold.
"""
