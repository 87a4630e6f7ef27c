\* Source Pyomo model name=quantile_regression *\

min 
objective:
+0.1 above(0.1,0)
+0.1 above(0.1,1)
+0.1 above(0.1,2)
+0.1 above(0.1,3)
+0.1 above(0.1,4)
+0.1 above(0.1,5)
+0.1 above(0.1,6)
+0.1 above(0.1,7)
+0.1 above(0.1,8)
+0.1 above(0.1,9)
+0.1 above(0.1,10)
+0.1 above(0.1,11)
+0.1 above(0.1,12)
+0.1 above(0.1,13)
+0.1 above(0.1,14)
+0.1 above(0.1,15)
+0.1 above(0.1,16)
+0.1 above(0.1,17)
+0.1 above(0.1,18)
+0.1 above(0.1,19)
+0.5 above(0.5,0)
+0.5 above(0.5,1)
+0.5 above(0.5,2)
+0.5 above(0.5,3)
+0.5 above(0.5,4)
+0.5 above(0.5,5)
+0.5 above(0.5,6)
+0.5 above(0.5,7)
+0.5 above(0.5,8)
+0.5 above(0.5,9)
+0.5 above(0.5,10)
+0.5 above(0.5,11)
+0.5 above(0.5,12)
+0.5 above(0.5,13)
+0.5 above(0.5,14)
+0.5 above(0.5,15)
+0.5 above(0.5,16)
+0.5 above(0.5,17)
+0.5 above(0.5,18)
+0.5 above(0.5,19)
+0.9 above(0.9,0)
+0.9 above(0.9,1)
+0.9 above(0.9,2)
+0.9 above(0.9,3)
+0.9 above(0.9,4)
+0.9 above(0.9,5)
+0.9 above(0.9,6)
+0.9 above(0.9,7)
+0.9 above(0.9,8)
+0.9 above(0.9,9)
+0.9 above(0.9,10)
+0.9 above(0.9,11)
+0.9 above(0.9,12)
+0.9 above(0.9,13)
+0.9 above(0.9,14)
+0.9 above(0.9,15)
+0.9 above(0.9,16)
+0.9 above(0.9,17)
+0.9 above(0.9,18)
+0.9 above(0.9,19)
+0.9 below(0.1,0)
+0.9 below(0.1,1)
+0.9 below(0.1,2)
+0.9 below(0.1,3)
+0.9 below(0.1,4)
+0.9 below(0.1,5)
+0.9 below(0.1,6)
+0.9 below(0.1,7)
+0.9 below(0.1,8)
+0.9 below(0.1,9)
+0.9 below(0.1,10)
+0.9 below(0.1,11)
+0.9 below(0.1,12)
+0.9 below(0.1,13)
+0.9 below(0.1,14)
+0.9 below(0.1,15)
+0.9 below(0.1,16)
+0.9 below(0.1,17)
+0.9 below(0.1,18)
+0.9 below(0.1,19)
+0.5 below(0.5,0)
+0.5 below(0.5,1)
+0.5 below(0.5,2)
+0.5 below(0.5,3)
+0.5 below(0.5,4)
+0.5 below(0.5,5)
+0.5 below(0.5,6)
+0.5 below(0.5,7)
+0.5 below(0.5,8)
+0.5 below(0.5,9)
+0.5 below(0.5,10)
+0.5 below(0.5,11)
+0.5 below(0.5,12)
+0.5 below(0.5,13)
+0.5 below(0.5,14)
+0.5 below(0.5,15)
+0.5 below(0.5,16)
+0.5 below(0.5,17)
+0.5 below(0.5,18)
+0.5 below(0.5,19)
+0.09999999999999998 below(0.9,0)
+0.09999999999999998 below(0.9,1)
+0.09999999999999998 below(0.9,2)
+0.09999999999999998 below(0.9,3)
+0.09999999999999998 below(0.9,4)
+0.09999999999999998 below(0.9,5)
+0.09999999999999998 below(0.9,6)
+0.09999999999999998 below(0.9,7)
+0.09999999999999998 below(0.9,8)
+0.09999999999999998 below(0.9,9)
+0.09999999999999998 below(0.9,10)
+0.09999999999999998 below(0.9,11)
+0.09999999999999998 below(0.9,12)
+0.09999999999999998 below(0.9,13)
+0.09999999999999998 below(0.9,14)
+0.09999999999999998 below(0.9,15)
+0.09999999999999998 below(0.9,16)
+0.09999999999999998 below(0.9,17)
+0.09999999999999998 below(0.9,18)
+0.09999999999999998 below(0.9,19)

s.t.

c_e_residual(0.1,0)_:
+1 above(0.1,0)
-1 below(0.1,0)
+1 intercept(0.1)
+0.5143 beta(0.1,0)
-1.9585 beta(0.1,1)
-2.4161 beta(0.1,2)
-0.3256 beta(0.1,3)
= 3.9968

c_e_residual(0.1,1)_:
+1 above(0.1,1)
-1 below(0.1,1)
+1 intercept(0.1)
-0.7698 beta(0.1,0)
+0.2229 beta(0.1,1)
+0.6926 beta(0.1,2)
+0.5848 beta(0.1,3)
= -0.045

c_e_residual(0.1,2)_:
+1 above(0.1,2)
-1 below(0.1,2)
+1 intercept(0.1)
-0.2881 beta(0.1,0)
+1.1245 beta(0.1,1)
+1.6841 beta(0.1,2)
+0.3963 beta(0.1,3)
= 8.8606

c_e_residual(0.1,3)_:
+1 above(0.1,3)
-1 below(0.1,3)
+1 intercept(0.1)
-1.0627 beta(0.1,0)
-1.6483 beta(0.1,1)
-1.8316 beta(0.1,2)
+0.1795 beta(0.1,3)
= -0.7403

c_e_residual(0.1,4)_:
+1 above(0.1,4)
-1 below(0.1,4)
+1 intercept(0.1)
+0.4601 beta(0.1,0)
-0.1176 beta(0.1,1)
-1.5324 beta(0.1,2)
-0.5801 beta(0.1,3)
= 3.7687

c_e_residual(0.1,5)_:
+1 above(0.1,5)
-1 below(0.1,5)
+1 intercept(0.1)
+0.7552 beta(0.1,0)
-1.548 beta(0.1,1)
-1.7739 beta(0.1,2)
-1.6163 beta(0.1,3)
= 5.7542

c_e_residual(0.1,6)_:
+1 above(0.1,6)
-1 below(0.1,6)
+1 intercept(0.1)
+0.8079 beta(0.1,0)
+0.4961 beta(0.1,1)
+0.3533 beta(0.1,2)
+0.1556 beta(0.1,3)
= 0.9675

c_e_residual(0.1,7)_:
+1 above(0.1,7)
-1 below(0.1,7)
+1 intercept(0.1)
-0.5353 beta(0.1,0)
-1.0011 beta(0.1,1)
-1.072 beta(0.1,2)
+0.5819 beta(0.1,3)
= -1.2914

c_e_residual(0.1,8)_:
+1 above(0.1,8)
-1 below(0.1,8)
+1 intercept(0.1)
-0.2058 beta(0.1,0)
+1.4968 beta(0.1,1)
+2.0404 beta(0.1,2)
+0.2605 beta(0.1,3)
= 0.496

c_e_residual(0.1,9)_:
+1 above(0.1,9)
-1 below(0.1,9)
+1 intercept(0.1)
+0.4147 beta(0.1,0)
+0.5446 beta(0.1,1)
-0.6659 beta(0.1,2)
+0.858 beta(0.1,3)
= -2.3593

c_e_residual(0.1,10)_:
+1 above(0.1,10)
-1 below(0.1,10)
+1 intercept(0.1)
-2.0533 beta(0.1,0)
-2.4111 beta(0.1,1)
-0.6724 beta(0.1,2)
-0.8835 beta(0.1,3)
= 3.578

c_e_residual(0.1,11)_:
+1 above(0.1,11)
-1 below(0.1,11)
+1 intercept(0.1)
+1.1564 beta(0.1,0)
+0.0115 beta(0.1,1)
-0.6498 beta(0.1,2)
-0.6456 beta(0.1,3)
= -0.1548

c_e_residual(0.1,12)_:
+1 above(0.1,12)
-1 below(0.1,12)
+1 intercept(0.1)
-1.2344 beta(0.1,0)
-0.6942 beta(0.1,1)
+0.2804 beta(0.1,2)
+0.1939 beta(0.1,3)
= -3.279

c_e_residual(0.1,13)_:
+1 above(0.1,13)
-1 below(0.1,13)
+1 intercept(0.1)
-0.3907 beta(0.1,0)
+0.7694 beta(0.1,1)
-1.0582 beta(0.1,2)
+0.7595 beta(0.1,3)
= -4.508

c_e_residual(0.1,14)_:
+1 above(0.1,14)
-1 below(0.1,14)
+1 intercept(0.1)
-1.8779 beta(0.1,0)
-2.3202 beta(0.1,1)
-0.3352 beta(0.1,2)
-0.4952 beta(0.1,3)
= -0.4922

c_e_residual(0.1,15)_:
+1 above(0.1,15)
-1 below(0.1,15)
+1 intercept(0.1)
-0.3165 beta(0.1,0)
-0.6578 beta(0.1,1)
+0.223 beta(0.1,2)
-0.1637 beta(0.1,3)
= -0.0004

c_e_residual(0.1,16)_:
+1 above(0.1,16)
-1 below(0.1,16)
+1 intercept(0.1)
+0.27 beta(0.1,0)
+0.8502 beta(0.1,1)
-0.0313 beta(0.1,2)
-1.3286 beta(0.1,3)
= 2.947

c_e_residual(0.1,17)_:
+1 above(0.1,17)
-1 below(0.1,17)
+1 intercept(0.1)
-0.7209 beta(0.1,0)
+0.6699 beta(0.1,1)
-1.9819 beta(0.1,2)
+0.1258 beta(0.1,3)
= -5.1733

c_e_residual(0.1,18)_:
+1 above(0.1,18)
-1 below(0.1,18)
+1 intercept(0.1)
-0.5987 beta(0.1,0)
-0.4388 beta(0.1,1)
+0.7215 beta(0.1,2)
-0.4793 beta(0.1,3)
= 2.1002

c_e_residual(0.1,19)_:
+1 above(0.1,19)
-1 below(0.1,19)
+1 intercept(0.1)
+0.7359 beta(0.1,0)
-0.7674 beta(0.1,1)
-0.586 beta(0.1,2)
-0.7641 beta(0.1,3)
= 1.6701

c_e_residual(0.5,0)_:
+1 above(0.5,0)
-1 below(0.5,0)
+1 intercept(0.5)
+0.5143 beta(0.5,0)
-1.9585 beta(0.5,1)
-2.4161 beta(0.5,2)
-0.3256 beta(0.5,3)
= 3.9968

c_e_residual(0.5,1)_:
+1 above(0.5,1)
-1 below(0.5,1)
+1 intercept(0.5)
-0.7698 beta(0.5,0)
+0.2229 beta(0.5,1)
+0.6926 beta(0.5,2)
+0.5848 beta(0.5,3)
= -0.045

c_e_residual(0.5,2)_:
+1 above(0.5,2)
-1 below(0.5,2)
+1 intercept(0.5)
-0.2881 beta(0.5,0)
+1.1245 beta(0.5,1)
+1.6841 beta(0.5,2)
+0.3963 beta(0.5,3)
= 8.8606

c_e_residual(0.5,3)_:
+1 above(0.5,3)
-1 below(0.5,3)
+1 intercept(0.5)
-1.0627 beta(0.5,0)
-1.6483 beta(0.5,1)
-1.8316 beta(0.5,2)
+0.1795 beta(0.5,3)
= -0.7403

c_e_residual(0.5,4)_:
+1 above(0.5,4)
-1 below(0.5,4)
+1 intercept(0.5)
+0.4601 beta(0.5,0)
-0.1176 beta(0.5,1)
-1.5324 beta(0.5,2)
-0.5801 beta(0.5,3)
= 3.7687

c_e_residual(0.5,5)_:
+1 above(0.5,5)
-1 below(0.5,5)
+1 intercept(0.5)
+0.7552 beta(0.5,0)
-1.548 beta(0.5,1)
-1.7739 beta(0.5,2)
-1.6163 beta(0.5,3)
= 5.7542

c_e_residual(0.5,6)_:
+1 above(0.5,6)
-1 below(0.5,6)
+1 intercept(0.5)
+0.8079 beta(0.5,0)
+0.4961 beta(0.5,1)
+0.3533 beta(0.5,2)
+0.1556 beta(0.5,3)
= 0.9675

c_e_residual(0.5,7)_:
+1 above(0.5,7)
-1 below(0.5,7)
+1 intercept(0.5)
-0.5353 beta(0.5,0)
-1.0011 beta(0.5,1)
-1.072 beta(0.5,2)
+0.5819 beta(0.5,3)
= -1.2914

c_e_residual(0.5,8)_:
+1 above(0.5,8)
-1 below(0.5,8)
+1 intercept(0.5)
-0.2058 beta(0.5,0)
+1.4968 beta(0.5,1)
+2.0404 beta(0.5,2)
+0.2605 beta(0.5,3)
= 0.496

c_e_residual(0.5,9)_:
+1 above(0.5,9)
-1 below(0.5,9)
+1 intercept(0.5)
+0.4147 beta(0.5,0)
+0.5446 beta(0.5,1)
-0.6659 beta(0.5,2)
+0.858 beta(0.5,3)
= -2.3593

c_e_residual(0.5,10)_:
+1 above(0.5,10)
-1 below(0.5,10)
+1 intercept(0.5)
-2.0533 beta(0.5,0)
-2.4111 beta(0.5,1)
-0.6724 beta(0.5,2)
-0.8835 beta(0.5,3)
= 3.578

c_e_residual(0.5,11)_:
+1 above(0.5,11)
-1 below(0.5,11)
+1 intercept(0.5)
+1.1564 beta(0.5,0)
+0.0115 beta(0.5,1)
-0.6498 beta(0.5,2)
-0.6456 beta(0.5,3)
= -0.1548

c_e_residual(0.5,12)_:
+1 above(0.5,12)
-1 below(0.5,12)
+1 intercept(0.5)
-1.2344 beta(0.5,0)
-0.6942 beta(0.5,1)
+0.2804 beta(0.5,2)
+0.1939 beta(0.5,3)
= -3.279

c_e_residual(0.5,13)_:
+1 above(0.5,13)
-1 below(0.5,13)
+1 intercept(0.5)
-0.3907 beta(0.5,0)
+0.7694 beta(0.5,1)
-1.0582 beta(0.5,2)
+0.7595 beta(0.5,3)
= -4.508

c_e_residual(0.5,14)_:
+1 above(0.5,14)
-1 below(0.5,14)
+1 intercept(0.5)
-1.8779 beta(0.5,0)
-2.3202 beta(0.5,1)
-0.3352 beta(0.5,2)
-0.4952 beta(0.5,3)
= -0.4922

c_e_residual(0.5,15)_:
+1 above(0.5,15)
-1 below(0.5,15)
+1 intercept(0.5)
-0.3165 beta(0.5,0)
-0.6578 beta(0.5,1)
+0.223 beta(0.5,2)
-0.1637 beta(0.5,3)
= -0.0004

c_e_residual(0.5,16)_:
+1 above(0.5,16)
-1 below(0.5,16)
+1 intercept(0.5)
+0.27 beta(0.5,0)
+0.8502 beta(0.5,1)
-0.0313 beta(0.5,2)
-1.3286 beta(0.5,3)
= 2.947

c_e_residual(0.5,17)_:
+1 above(0.5,17)
-1 below(0.5,17)
+1 intercept(0.5)
-0.7209 beta(0.5,0)
+0.6699 beta(0.5,1)
-1.9819 beta(0.5,2)
+0.1258 beta(0.5,3)
= -5.1733

c_e_residual(0.5,18)_:
+1 above(0.5,18)
-1 below(0.5,18)
+1 intercept(0.5)
-0.5987 beta(0.5,0)
-0.4388 beta(0.5,1)
+0.7215 beta(0.5,2)
-0.4793 beta(0.5,3)
= 2.1002

c_e_residual(0.5,19)_:
+1 above(0.5,19)
-1 below(0.5,19)
+1 intercept(0.5)
+0.7359 beta(0.5,0)
-0.7674 beta(0.5,1)
-0.586 beta(0.5,2)
-0.7641 beta(0.5,3)
= 1.6701

c_e_residual(0.9,0)_:
+1 above(0.9,0)
-1 below(0.9,0)
+1 intercept(0.9)
+0.5143 beta(0.9,0)
-1.9585 beta(0.9,1)
-2.4161 beta(0.9,2)
-0.3256 beta(0.9,3)
= 3.9968

c_e_residual(0.9,1)_:
+1 above(0.9,1)
-1 below(0.9,1)
+1 intercept(0.9)
-0.7698 beta(0.9,0)
+0.2229 beta(0.9,1)
+0.6926 beta(0.9,2)
+0.5848 beta(0.9,3)
= -0.045

c_e_residual(0.9,2)_:
+1 above(0.9,2)
-1 below(0.9,2)
+1 intercept(0.9)
-0.2881 beta(0.9,0)
+1.1245 beta(0.9,1)
+1.6841 beta(0.9,2)
+0.3963 beta(0.9,3)
= 8.8606

c_e_residual(0.9,3)_:
+1 above(0.9,3)
-1 below(0.9,3)
+1 intercept(0.9)
-1.0627 beta(0.9,0)
-1.6483 beta(0.9,1)
-1.8316 beta(0.9,2)
+0.1795 beta(0.9,3)
= -0.7403

c_e_residual(0.9,4)_:
+1 above(0.9,4)
-1 below(0.9,4)
+1 intercept(0.9)
+0.4601 beta(0.9,0)
-0.1176 beta(0.9,1)
-1.5324 beta(0.9,2)
-0.5801 beta(0.9,3)
= 3.7687

c_e_residual(0.9,5)_:
+1 above(0.9,5)
-1 below(0.9,5)
+1 intercept(0.9)
+0.7552 beta(0.9,0)
-1.548 beta(0.9,1)
-1.7739 beta(0.9,2)
-1.6163 beta(0.9,3)
= 5.7542

c_e_residual(0.9,6)_:
+1 above(0.9,6)
-1 below(0.9,6)
+1 intercept(0.9)
+0.8079 beta(0.9,0)
+0.4961 beta(0.9,1)
+0.3533 beta(0.9,2)
+0.1556 beta(0.9,3)
= 0.9675

c_e_residual(0.9,7)_:
+1 above(0.9,7)
-1 below(0.9,7)
+1 intercept(0.9)
-0.5353 beta(0.9,0)
-1.0011 beta(0.9,1)
-1.072 beta(0.9,2)
+0.5819 beta(0.9,3)
= -1.2914

c_e_residual(0.9,8)_:
+1 above(0.9,8)
-1 below(0.9,8)
+1 intercept(0.9)
-0.2058 beta(0.9,0)
+1.4968 beta(0.9,1)
+2.0404 beta(0.9,2)
+0.2605 beta(0.9,3)
= 0.496

c_e_residual(0.9,9)_:
+1 above(0.9,9)
-1 below(0.9,9)
+1 intercept(0.9)
+0.4147 beta(0.9,0)
+0.5446 beta(0.9,1)
-0.6659 beta(0.9,2)
+0.858 beta(0.9,3)
= -2.3593

c_e_residual(0.9,10)_:
+1 above(0.9,10)
-1 below(0.9,10)
+1 intercept(0.9)
-2.0533 beta(0.9,0)
-2.4111 beta(0.9,1)
-0.6724 beta(0.9,2)
-0.8835 beta(0.9,3)
= 3.578

c_e_residual(0.9,11)_:
+1 above(0.9,11)
-1 below(0.9,11)
+1 intercept(0.9)
+1.1564 beta(0.9,0)
+0.0115 beta(0.9,1)
-0.6498 beta(0.9,2)
-0.6456 beta(0.9,3)
= -0.1548

c_e_residual(0.9,12)_:
+1 above(0.9,12)
-1 below(0.9,12)
+1 intercept(0.9)
-1.2344 beta(0.9,0)
-0.6942 beta(0.9,1)
+0.2804 beta(0.9,2)
+0.1939 beta(0.9,3)
= -3.279

c_e_residual(0.9,13)_:
+1 above(0.9,13)
-1 below(0.9,13)
+1 intercept(0.9)
-0.3907 beta(0.9,0)
+0.7694 beta(0.9,1)
-1.0582 beta(0.9,2)
+0.7595 beta(0.9,3)
= -4.508

c_e_residual(0.9,14)_:
+1 above(0.9,14)
-1 below(0.9,14)
+1 intercept(0.9)
-1.8779 beta(0.9,0)
-2.3202 beta(0.9,1)
-0.3352 beta(0.9,2)
-0.4952 beta(0.9,3)
= -0.4922

c_e_residual(0.9,15)_:
+1 above(0.9,15)
-1 below(0.9,15)
+1 intercept(0.9)
-0.3165 beta(0.9,0)
-0.6578 beta(0.9,1)
+0.223 beta(0.9,2)
-0.1637 beta(0.9,3)
= -0.0004

c_e_residual(0.9,16)_:
+1 above(0.9,16)
-1 below(0.9,16)
+1 intercept(0.9)
+0.27 beta(0.9,0)
+0.8502 beta(0.9,1)
-0.0313 beta(0.9,2)
-1.3286 beta(0.9,3)
= 2.947

c_e_residual(0.9,17)_:
+1 above(0.9,17)
-1 below(0.9,17)
+1 intercept(0.9)
-0.7209 beta(0.9,0)
+0.6699 beta(0.9,1)
-1.9819 beta(0.9,2)
+0.1258 beta(0.9,3)
= -5.1733

c_e_residual(0.9,18)_:
+1 above(0.9,18)
-1 below(0.9,18)
+1 intercept(0.9)
-0.5987 beta(0.9,0)
-0.4388 beta(0.9,1)
+0.7215 beta(0.9,2)
-0.4793 beta(0.9,3)
= 2.1002

c_e_residual(0.9,19)_:
+1 above(0.9,19)
-1 below(0.9,19)
+1 intercept(0.9)
+0.7359 beta(0.9,0)
-0.7674 beta(0.9,1)
-0.586 beta(0.9,2)
-0.7641 beta(0.9,3)
= 1.6701

c_l_noncrossing.training(0.1,0)_:
-1 intercept(0.1)
+1 intercept(0.5)
-0.5143 beta(0.1,0)
+1.9585 beta(0.1,1)
+2.4161 beta(0.1,2)
+0.3256 beta(0.1,3)
+0.5143 beta(0.5,0)
-1.9585 beta(0.5,1)
-2.4161 beta(0.5,2)
-0.3256 beta(0.5,3)
>= 0

c_l_noncrossing.training(0.1,1)_:
-1 intercept(0.1)
+1 intercept(0.5)
+0.7698 beta(0.1,0)
-0.2229 beta(0.1,1)
-0.6926 beta(0.1,2)
-0.5848 beta(0.1,3)
-0.7698 beta(0.5,0)
+0.2229 beta(0.5,1)
+0.6926 beta(0.5,2)
+0.5848 beta(0.5,3)
>= 0

c_l_noncrossing.training(0.1,2)_:
-1 intercept(0.1)
+1 intercept(0.5)
+0.2881 beta(0.1,0)
-1.1245 beta(0.1,1)
-1.6841 beta(0.1,2)
-0.3963 beta(0.1,3)
-0.2881 beta(0.5,0)
+1.1245 beta(0.5,1)
+1.6841 beta(0.5,2)
+0.3963 beta(0.5,3)
>= 0

c_l_noncrossing.training(0.1,3)_:
-1 intercept(0.1)
+1 intercept(0.5)
+1.0627 beta(0.1,0)
+1.6483 beta(0.1,1)
+1.8316 beta(0.1,2)
-0.1795 beta(0.1,3)
-1.0627 beta(0.5,0)
-1.6483 beta(0.5,1)
-1.8316 beta(0.5,2)
+0.1795 beta(0.5,3)
>= 0

c_l_noncrossing.training(0.1,4)_:
-1 intercept(0.1)
+1 intercept(0.5)
-0.4601 beta(0.1,0)
+0.1176 beta(0.1,1)
+1.5324 beta(0.1,2)
+0.5801 beta(0.1,3)
+0.4601 beta(0.5,0)
-0.1176 beta(0.5,1)
-1.5324 beta(0.5,2)
-0.5801 beta(0.5,3)
>= 0

c_l_noncrossing.training(0.1,5)_:
-1 intercept(0.1)
+1 intercept(0.5)
-0.7552 beta(0.1,0)
+1.548 beta(0.1,1)
+1.7739 beta(0.1,2)
+1.6163 beta(0.1,3)
+0.7552 beta(0.5,0)
-1.548 beta(0.5,1)
-1.7739 beta(0.5,2)
-1.6163 beta(0.5,3)
>= 0

c_l_noncrossing.training(0.1,6)_:
-1 intercept(0.1)
+1 intercept(0.5)
-0.8079 beta(0.1,0)
-0.4961 beta(0.1,1)
-0.3533 beta(0.1,2)
-0.1556 beta(0.1,3)
+0.8079 beta(0.5,0)
+0.4961 beta(0.5,1)
+0.3533 beta(0.5,2)
+0.1556 beta(0.5,3)
>= 0

c_l_noncrossing.training(0.1,7)_:
-1 intercept(0.1)
+1 intercept(0.5)
+0.5353 beta(0.1,0)
+1.0011 beta(0.1,1)
+1.072 beta(0.1,2)
-0.5819 beta(0.1,3)
-0.5353 beta(0.5,0)
-1.0011 beta(0.5,1)
-1.072 beta(0.5,2)
+0.5819 beta(0.5,3)
>= 0

c_l_noncrossing.training(0.1,8)_:
-1 intercept(0.1)
+1 intercept(0.5)
+0.2058 beta(0.1,0)
-1.4968 beta(0.1,1)
-2.0404 beta(0.1,2)
-0.2605 beta(0.1,3)
-0.2058 beta(0.5,0)
+1.4968 beta(0.5,1)
+2.0404 beta(0.5,2)
+0.2605 beta(0.5,3)
>= 0

c_l_noncrossing.training(0.1,9)_:
-1 intercept(0.1)
+1 intercept(0.5)
-0.4147 beta(0.1,0)
-0.5446 beta(0.1,1)
+0.6659 beta(0.1,2)
-0.858 beta(0.1,3)
+0.4147 beta(0.5,0)
+0.5446 beta(0.5,1)
-0.6659 beta(0.5,2)
+0.858 beta(0.5,3)
>= 0

c_l_noncrossing.training(0.1,10)_:
-1 intercept(0.1)
+1 intercept(0.5)
+2.0533 beta(0.1,0)
+2.4111 beta(0.1,1)
+0.6724 beta(0.1,2)
+0.8835 beta(0.1,3)
-2.0533 beta(0.5,0)
-2.4111 beta(0.5,1)
-0.6724 beta(0.5,2)
-0.8835 beta(0.5,3)
>= 0

c_l_noncrossing.training(0.1,11)_:
-1 intercept(0.1)
+1 intercept(0.5)
-1.1564 beta(0.1,0)
-0.0115 beta(0.1,1)
+0.6498 beta(0.1,2)
+0.6456 beta(0.1,3)
+1.1564 beta(0.5,0)
+0.0115 beta(0.5,1)
-0.6498 beta(0.5,2)
-0.6456 beta(0.5,3)
>= 0

c_l_noncrossing.training(0.1,12)_:
-1 intercept(0.1)
+1 intercept(0.5)
+1.2344 beta(0.1,0)
+0.6942 beta(0.1,1)
-0.2804 beta(0.1,2)
-0.1939 beta(0.1,3)
-1.2344 beta(0.5,0)
-0.6942 beta(0.5,1)
+0.2804 beta(0.5,2)
+0.1939 beta(0.5,3)
>= 0

c_l_noncrossing.training(0.1,13)_:
-1 intercept(0.1)
+1 intercept(0.5)
+0.3907 beta(0.1,0)
-0.7694 beta(0.1,1)
+1.0582 beta(0.1,2)
-0.7595 beta(0.1,3)
-0.3907 beta(0.5,0)
+0.7694 beta(0.5,1)
-1.0582 beta(0.5,2)
+0.7595 beta(0.5,3)
>= 0

c_l_noncrossing.training(0.1,14)_:
-1 intercept(0.1)
+1 intercept(0.5)
+1.8779 beta(0.1,0)
+2.3202 beta(0.1,1)
+0.3352 beta(0.1,2)
+0.4952 beta(0.1,3)
-1.8779 beta(0.5,0)
-2.3202 beta(0.5,1)
-0.3352 beta(0.5,2)
-0.4952 beta(0.5,3)
>= 0

c_l_noncrossing.training(0.1,15)_:
-1 intercept(0.1)
+1 intercept(0.5)
+0.3165 beta(0.1,0)
+0.6578 beta(0.1,1)
-0.223 beta(0.1,2)
+0.1637 beta(0.1,3)
-0.3165 beta(0.5,0)
-0.6578 beta(0.5,1)
+0.223 beta(0.5,2)
-0.1637 beta(0.5,3)
>= 0

c_l_noncrossing.training(0.1,16)_:
-1 intercept(0.1)
+1 intercept(0.5)
-0.27 beta(0.1,0)
-0.8502 beta(0.1,1)
+0.0313 beta(0.1,2)
+1.3286 beta(0.1,3)
+0.27 beta(0.5,0)
+0.8502 beta(0.5,1)
-0.0313 beta(0.5,2)
-1.3286 beta(0.5,3)
>= 0

c_l_noncrossing.training(0.1,17)_:
-1 intercept(0.1)
+1 intercept(0.5)
+0.7209 beta(0.1,0)
-0.6699 beta(0.1,1)
+1.9819 beta(0.1,2)
-0.1258 beta(0.1,3)
-0.7209 beta(0.5,0)
+0.6699 beta(0.5,1)
-1.9819 beta(0.5,2)
+0.1258 beta(0.5,3)
>= 0

c_l_noncrossing.training(0.1,18)_:
-1 intercept(0.1)
+1 intercept(0.5)
+0.5987 beta(0.1,0)
+0.4388 beta(0.1,1)
-0.7215 beta(0.1,2)
+0.4793 beta(0.1,3)
-0.5987 beta(0.5,0)
-0.4388 beta(0.5,1)
+0.7215 beta(0.5,2)
-0.4793 beta(0.5,3)
>= 0

c_l_noncrossing.training(0.1,19)_:
-1 intercept(0.1)
+1 intercept(0.5)
-0.7359 beta(0.1,0)
+0.7674 beta(0.1,1)
+0.586 beta(0.1,2)
+0.7641 beta(0.1,3)
+0.7359 beta(0.5,0)
-0.7674 beta(0.5,1)
-0.586 beta(0.5,2)
-0.7641 beta(0.5,3)
>= 0

c_l_noncrossing.training(0.5,0)_:
-1 intercept(0.5)
+1 intercept(0.9)
-0.5143 beta(0.5,0)
+1.9585 beta(0.5,1)
+2.4161 beta(0.5,2)
+0.3256 beta(0.5,3)
+0.5143 beta(0.9,0)
-1.9585 beta(0.9,1)
-2.4161 beta(0.9,2)
-0.3256 beta(0.9,3)
>= 0

c_l_noncrossing.training(0.5,1)_:
-1 intercept(0.5)
+1 intercept(0.9)
+0.7698 beta(0.5,0)
-0.2229 beta(0.5,1)
-0.6926 beta(0.5,2)
-0.5848 beta(0.5,3)
-0.7698 beta(0.9,0)
+0.2229 beta(0.9,1)
+0.6926 beta(0.9,2)
+0.5848 beta(0.9,3)
>= 0

c_l_noncrossing.training(0.5,2)_:
-1 intercept(0.5)
+1 intercept(0.9)
+0.2881 beta(0.5,0)
-1.1245 beta(0.5,1)
-1.6841 beta(0.5,2)
-0.3963 beta(0.5,3)
-0.2881 beta(0.9,0)
+1.1245 beta(0.9,1)
+1.6841 beta(0.9,2)
+0.3963 beta(0.9,3)
>= 0

c_l_noncrossing.training(0.5,3)_:
-1 intercept(0.5)
+1 intercept(0.9)
+1.0627 beta(0.5,0)
+1.6483 beta(0.5,1)
+1.8316 beta(0.5,2)
-0.1795 beta(0.5,3)
-1.0627 beta(0.9,0)
-1.6483 beta(0.9,1)
-1.8316 beta(0.9,2)
+0.1795 beta(0.9,3)
>= 0

c_l_noncrossing.training(0.5,4)_:
-1 intercept(0.5)
+1 intercept(0.9)
-0.4601 beta(0.5,0)
+0.1176 beta(0.5,1)
+1.5324 beta(0.5,2)
+0.5801 beta(0.5,3)
+0.4601 beta(0.9,0)
-0.1176 beta(0.9,1)
-1.5324 beta(0.9,2)
-0.5801 beta(0.9,3)
>= 0

c_l_noncrossing.training(0.5,5)_:
-1 intercept(0.5)
+1 intercept(0.9)
-0.7552 beta(0.5,0)
+1.548 beta(0.5,1)
+1.7739 beta(0.5,2)
+1.6163 beta(0.5,3)
+0.7552 beta(0.9,0)
-1.548 beta(0.9,1)
-1.7739 beta(0.9,2)
-1.6163 beta(0.9,3)
>= 0

c_l_noncrossing.training(0.5,6)_:
-1 intercept(0.5)
+1 intercept(0.9)
-0.8079 beta(0.5,0)
-0.4961 beta(0.5,1)
-0.3533 beta(0.5,2)
-0.1556 beta(0.5,3)
+0.8079 beta(0.9,0)
+0.4961 beta(0.9,1)
+0.3533 beta(0.9,2)
+0.1556 beta(0.9,3)
>= 0

c_l_noncrossing.training(0.5,7)_:
-1 intercept(0.5)
+1 intercept(0.9)
+0.5353 beta(0.5,0)
+1.0011 beta(0.5,1)
+1.072 beta(0.5,2)
-0.5819 beta(0.5,3)
-0.5353 beta(0.9,0)
-1.0011 beta(0.9,1)
-1.072 beta(0.9,2)
+0.5819 beta(0.9,3)
>= 0

c_l_noncrossing.training(0.5,8)_:
-1 intercept(0.5)
+1 intercept(0.9)
+0.2058 beta(0.5,0)
-1.4968 beta(0.5,1)
-2.0404 beta(0.5,2)
-0.2605 beta(0.5,3)
-0.2058 beta(0.9,0)
+1.4968 beta(0.9,1)
+2.0404 beta(0.9,2)
+0.2605 beta(0.9,3)
>= 0

c_l_noncrossing.training(0.5,9)_:
-1 intercept(0.5)
+1 intercept(0.9)
-0.4147 beta(0.5,0)
-0.5446 beta(0.5,1)
+0.6659 beta(0.5,2)
-0.858 beta(0.5,3)
+0.4147 beta(0.9,0)
+0.5446 beta(0.9,1)
-0.6659 beta(0.9,2)
+0.858 beta(0.9,3)
>= 0

c_l_noncrossing.training(0.5,10)_:
-1 intercept(0.5)
+1 intercept(0.9)
+2.0533 beta(0.5,0)
+2.4111 beta(0.5,1)
+0.6724 beta(0.5,2)
+0.8835 beta(0.5,3)
-2.0533 beta(0.9,0)
-2.4111 beta(0.9,1)
-0.6724 beta(0.9,2)
-0.8835 beta(0.9,3)
>= 0

c_l_noncrossing.training(0.5,11)_:
-1 intercept(0.5)
+1 intercept(0.9)
-1.1564 beta(0.5,0)
-0.0115 beta(0.5,1)
+0.6498 beta(0.5,2)
+0.6456 beta(0.5,3)
+1.1564 beta(0.9,0)
+0.0115 beta(0.9,1)
-0.6498 beta(0.9,2)
-0.6456 beta(0.9,3)
>= 0

c_l_noncrossing.training(0.5,12)_:
-1 intercept(0.5)
+1 intercept(0.9)
+1.2344 beta(0.5,0)
+0.6942 beta(0.5,1)
-0.2804 beta(0.5,2)
-0.1939 beta(0.5,3)
-1.2344 beta(0.9,0)
-0.6942 beta(0.9,1)
+0.2804 beta(0.9,2)
+0.1939 beta(0.9,3)
>= 0

c_l_noncrossing.training(0.5,13)_:
-1 intercept(0.5)
+1 intercept(0.9)
+0.3907 beta(0.5,0)
-0.7694 beta(0.5,1)
+1.0582 beta(0.5,2)
-0.7595 beta(0.5,3)
-0.3907 beta(0.9,0)
+0.7694 beta(0.9,1)
-1.0582 beta(0.9,2)
+0.7595 beta(0.9,3)
>= 0

c_l_noncrossing.training(0.5,14)_:
-1 intercept(0.5)
+1 intercept(0.9)
+1.8779 beta(0.5,0)
+2.3202 beta(0.5,1)
+0.3352 beta(0.5,2)
+0.4952 beta(0.5,3)
-1.8779 beta(0.9,0)
-2.3202 beta(0.9,1)
-0.3352 beta(0.9,2)
-0.4952 beta(0.9,3)
>= 0

c_l_noncrossing.training(0.5,15)_:
-1 intercept(0.5)
+1 intercept(0.9)
+0.3165 beta(0.5,0)
+0.6578 beta(0.5,1)
-0.223 beta(0.5,2)
+0.1637 beta(0.5,3)
-0.3165 beta(0.9,0)
-0.6578 beta(0.9,1)
+0.223 beta(0.9,2)
-0.1637 beta(0.9,3)
>= 0

c_l_noncrossing.training(0.5,16)_:
-1 intercept(0.5)
+1 intercept(0.9)
-0.27 beta(0.5,0)
-0.8502 beta(0.5,1)
+0.0313 beta(0.5,2)
+1.3286 beta(0.5,3)
+0.27 beta(0.9,0)
+0.8502 beta(0.9,1)
-0.0313 beta(0.9,2)
-1.3286 beta(0.9,3)
>= 0

c_l_noncrossing.training(0.5,17)_:
-1 intercept(0.5)
+1 intercept(0.9)
+0.7209 beta(0.5,0)
-0.6699 beta(0.5,1)
+1.9819 beta(0.5,2)
-0.1258 beta(0.5,3)
-0.7209 beta(0.9,0)
+0.6699 beta(0.9,1)
-1.9819 beta(0.9,2)
+0.1258 beta(0.9,3)
>= 0

c_l_noncrossing.training(0.5,18)_:
-1 intercept(0.5)
+1 intercept(0.9)
+0.5987 beta(0.5,0)
+0.4388 beta(0.5,1)
-0.7215 beta(0.5,2)
+0.4793 beta(0.5,3)
-0.5987 beta(0.9,0)
-0.4388 beta(0.9,1)
+0.7215 beta(0.9,2)
-0.4793 beta(0.9,3)
>= 0

c_l_noncrossing.training(0.5,19)_:
-1 intercept(0.5)
+1 intercept(0.9)
-0.7359 beta(0.5,0)
+0.7674 beta(0.5,1)
+0.586 beta(0.5,2)
+0.7641 beta(0.5,3)
+0.7359 beta(0.9,0)
-0.7674 beta(0.9,1)
-0.586 beta(0.9,2)
-0.7641 beta(0.9,3)
>= 0

c_u_subset.size(0.1)_:
+1 subset.z(0.1,0)
+1 subset.z(0.1,1)
+1 subset.z(0.1,2)
+1 subset.z(0.1,3)
<= 2

c_u_subset.size(0.5)_:
+1 subset.z(0.5,0)
+1 subset.z(0.5,1)
+1 subset.z(0.5,2)
+1 subset.z(0.5,3)
<= 2

c_u_subset.size(0.9)_:
+1 subset.z(0.9,0)
+1 subset.z(0.9,1)
+1 subset.z(0.9,2)
+1 subset.z(0.9,3)
<= 2

c_u_subset.above(0.1,0)_:
+1 beta(0.1,0)
-10.0 subset.z(0.1,0)
<= 0

c_u_subset.above(0.1,1)_:
+1 beta(0.1,1)
-10.0 subset.z(0.1,1)
<= 0

c_u_subset.above(0.1,2)_:
+1 beta(0.1,2)
-10.0 subset.z(0.1,2)
<= 0

c_u_subset.above(0.1,3)_:
+1 beta(0.1,3)
-10.0 subset.z(0.1,3)
<= 0

c_u_subset.above(0.5,0)_:
+1 beta(0.5,0)
-10.0 subset.z(0.5,0)
<= 0

c_u_subset.above(0.5,1)_:
+1 beta(0.5,1)
-10.0 subset.z(0.5,1)
<= 0

c_u_subset.above(0.5,2)_:
+1 beta(0.5,2)
-10.0 subset.z(0.5,2)
<= 0

c_u_subset.above(0.5,3)_:
+1 beta(0.5,3)
-10.0 subset.z(0.5,3)
<= 0

c_u_subset.above(0.9,0)_:
+1 beta(0.9,0)
-10.0 subset.z(0.9,0)
<= 0

c_u_subset.above(0.9,1)_:
+1 beta(0.9,1)
-10.0 subset.z(0.9,1)
<= 0

c_u_subset.above(0.9,2)_:
+1 beta(0.9,2)
-10.0 subset.z(0.9,2)
<= 0

c_u_subset.above(0.9,3)_:
+1 beta(0.9,3)
-10.0 subset.z(0.9,3)
<= 0

c_u_subset.below(0.1,0)_:
-1 beta(0.1,0)
-10.0 subset.z(0.1,0)
<= 0

c_u_subset.below(0.1,1)_:
-1 beta(0.1,1)
-10.0 subset.z(0.1,1)
<= 0

c_u_subset.below(0.1,2)_:
-1 beta(0.1,2)
-10.0 subset.z(0.1,2)
<= 0

c_u_subset.below(0.1,3)_:
-1 beta(0.1,3)
-10.0 subset.z(0.1,3)
<= 0

c_u_subset.below(0.5,0)_:
-1 beta(0.5,0)
-10.0 subset.z(0.5,0)
<= 0

c_u_subset.below(0.5,1)_:
-1 beta(0.5,1)
-10.0 subset.z(0.5,1)
<= 0

c_u_subset.below(0.5,2)_:
-1 beta(0.5,2)
-10.0 subset.z(0.5,2)
<= 0

c_u_subset.below(0.5,3)_:
-1 beta(0.5,3)
-10.0 subset.z(0.5,3)
<= 0

c_u_subset.below(0.9,0)_:
-1 beta(0.9,0)
-10.0 subset.z(0.9,0)
<= 0

c_u_subset.below(0.9,1)_:
-1 beta(0.9,1)
-10.0 subset.z(0.9,1)
<= 0

c_u_subset.below(0.9,2)_:
-1 beta(0.9,2)
-10.0 subset.z(0.9,2)
<= 0

c_u_subset.below(0.9,3)_:
-1 beta(0.9,3)
-10.0 subset.z(0.9,3)
<= 0

c_u_subset.group_size(0)_:
+1 subset.shared(0,0)
+1 subset.shared(0,1)
+1 subset.shared(0,2)
+1 subset.shared(0,3)
<= 2

c_u_subset.group_size(1)_:
+1 subset.shared(1,0)
+1 subset.shared(1,1)
+1 subset.shared(1,2)
+1 subset.shared(1,3)
<= 2

c_e_subset.one_group(0.1)_:
+1 subset.member(0,0.1)
+1 subset.member(1,0.1)
= 1

c_e_subset.one_group(0.5)_:
+1 subset.member(0,0.5)
+1 subset.member(1,0.5)
= 1

c_e_subset.one_group(0.9)_:
+1 subset.member(0,0.9)
+1 subset.member(1,0.9)
= 1

c_u_subset.within(0,0.1,0)_:
+1 subset.z(0.1,0)
-1 subset.shared(0,0)
+1 subset.member(0,0.1)
<= 1

c_u_subset.within(0,0.1,1)_:
+1 subset.z(0.1,1)
-1 subset.shared(0,1)
+1 subset.member(0,0.1)
<= 1

c_u_subset.within(0,0.1,2)_:
+1 subset.z(0.1,2)
-1 subset.shared(0,2)
+1 subset.member(0,0.1)
<= 1

c_u_subset.within(0,0.1,3)_:
+1 subset.z(0.1,3)
-1 subset.shared(0,3)
+1 subset.member(0,0.1)
<= 1

c_u_subset.within(0,0.5,0)_:
+1 subset.z(0.5,0)
-1 subset.shared(0,0)
+1 subset.member(0,0.5)
<= 1

c_u_subset.within(0,0.5,1)_:
+1 subset.z(0.5,1)
-1 subset.shared(0,1)
+1 subset.member(0,0.5)
<= 1

c_u_subset.within(0,0.5,2)_:
+1 subset.z(0.5,2)
-1 subset.shared(0,2)
+1 subset.member(0,0.5)
<= 1

c_u_subset.within(0,0.5,3)_:
+1 subset.z(0.5,3)
-1 subset.shared(0,3)
+1 subset.member(0,0.5)
<= 1

c_u_subset.within(0,0.9,0)_:
+1 subset.z(0.9,0)
-1 subset.shared(0,0)
+1 subset.member(0,0.9)
<= 1

c_u_subset.within(0,0.9,1)_:
+1 subset.z(0.9,1)
-1 subset.shared(0,1)
+1 subset.member(0,0.9)
<= 1

c_u_subset.within(0,0.9,2)_:
+1 subset.z(0.9,2)
-1 subset.shared(0,2)
+1 subset.member(0,0.9)
<= 1

c_u_subset.within(0,0.9,3)_:
+1 subset.z(0.9,3)
-1 subset.shared(0,3)
+1 subset.member(0,0.9)
<= 1

c_u_subset.within(1,0.1,0)_:
+1 subset.z(0.1,0)
-1 subset.shared(1,0)
+1 subset.member(1,0.1)
<= 1

c_u_subset.within(1,0.1,1)_:
+1 subset.z(0.1,1)
-1 subset.shared(1,1)
+1 subset.member(1,0.1)
<= 1

c_u_subset.within(1,0.1,2)_:
+1 subset.z(0.1,2)
-1 subset.shared(1,2)
+1 subset.member(1,0.1)
<= 1

c_u_subset.within(1,0.1,3)_:
+1 subset.z(0.1,3)
-1 subset.shared(1,3)
+1 subset.member(1,0.1)
<= 1

c_u_subset.within(1,0.5,0)_:
+1 subset.z(0.5,0)
-1 subset.shared(1,0)
+1 subset.member(1,0.5)
<= 1

c_u_subset.within(1,0.5,1)_:
+1 subset.z(0.5,1)
-1 subset.shared(1,1)
+1 subset.member(1,0.5)
<= 1

c_u_subset.within(1,0.5,2)_:
+1 subset.z(0.5,2)
-1 subset.shared(1,2)
+1 subset.member(1,0.5)
<= 1

c_u_subset.within(1,0.5,3)_:
+1 subset.z(0.5,3)
-1 subset.shared(1,3)
+1 subset.member(1,0.5)
<= 1

c_u_subset.within(1,0.9,0)_:
+1 subset.z(0.9,0)
-1 subset.shared(1,0)
+1 subset.member(1,0.9)
<= 1

c_u_subset.within(1,0.9,1)_:
+1 subset.z(0.9,1)
-1 subset.shared(1,1)
+1 subset.member(1,0.9)
<= 1

c_u_subset.within(1,0.9,2)_:
+1 subset.z(0.9,2)
-1 subset.shared(1,2)
+1 subset.member(1,0.9)
<= 1

c_u_subset.within(1,0.9,3)_:
+1 subset.z(0.9,3)
-1 subset.shared(1,3)
+1 subset.member(1,0.9)
<= 1

c_u_subset.covers(0,0.1,0)_:
-1 subset.z(0.1,0)
+1 subset.shared(0,0)
+1 subset.member(0,0.1)
<= 1

c_u_subset.covers(0,0.1,1)_:
-1 subset.z(0.1,1)
+1 subset.shared(0,1)
+1 subset.member(0,0.1)
<= 1

c_u_subset.covers(0,0.1,2)_:
-1 subset.z(0.1,2)
+1 subset.shared(0,2)
+1 subset.member(0,0.1)
<= 1

c_u_subset.covers(0,0.1,3)_:
-1 subset.z(0.1,3)
+1 subset.shared(0,3)
+1 subset.member(0,0.1)
<= 1

c_u_subset.covers(0,0.5,0)_:
-1 subset.z(0.5,0)
+1 subset.shared(0,0)
+1 subset.member(0,0.5)
<= 1

c_u_subset.covers(0,0.5,1)_:
-1 subset.z(0.5,1)
+1 subset.shared(0,1)
+1 subset.member(0,0.5)
<= 1

c_u_subset.covers(0,0.5,2)_:
-1 subset.z(0.5,2)
+1 subset.shared(0,2)
+1 subset.member(0,0.5)
<= 1

c_u_subset.covers(0,0.5,3)_:
-1 subset.z(0.5,3)
+1 subset.shared(0,3)
+1 subset.member(0,0.5)
<= 1

c_u_subset.covers(0,0.9,0)_:
-1 subset.z(0.9,0)
+1 subset.shared(0,0)
+1 subset.member(0,0.9)
<= 1

c_u_subset.covers(0,0.9,1)_:
-1 subset.z(0.9,1)
+1 subset.shared(0,1)
+1 subset.member(0,0.9)
<= 1

c_u_subset.covers(0,0.9,2)_:
-1 subset.z(0.9,2)
+1 subset.shared(0,2)
+1 subset.member(0,0.9)
<= 1

c_u_subset.covers(0,0.9,3)_:
-1 subset.z(0.9,3)
+1 subset.shared(0,3)
+1 subset.member(0,0.9)
<= 1

c_u_subset.covers(1,0.1,0)_:
-1 subset.z(0.1,0)
+1 subset.shared(1,0)
+1 subset.member(1,0.1)
<= 1

c_u_subset.covers(1,0.1,1)_:
-1 subset.z(0.1,1)
+1 subset.shared(1,1)
+1 subset.member(1,0.1)
<= 1

c_u_subset.covers(1,0.1,2)_:
-1 subset.z(0.1,2)
+1 subset.shared(1,2)
+1 subset.member(1,0.1)
<= 1

c_u_subset.covers(1,0.1,3)_:
-1 subset.z(0.1,3)
+1 subset.shared(1,3)
+1 subset.member(1,0.1)
<= 1

c_u_subset.covers(1,0.5,0)_:
-1 subset.z(0.5,0)
+1 subset.shared(1,0)
+1 subset.member(1,0.5)
<= 1

c_u_subset.covers(1,0.5,1)_:
-1 subset.z(0.5,1)
+1 subset.shared(1,1)
+1 subset.member(1,0.5)
<= 1

c_u_subset.covers(1,0.5,2)_:
-1 subset.z(0.5,2)
+1 subset.shared(1,2)
+1 subset.member(1,0.5)
<= 1

c_u_subset.covers(1,0.5,3)_:
-1 subset.z(0.5,3)
+1 subset.shared(1,3)
+1 subset.member(1,0.5)
<= 1

c_u_subset.covers(1,0.9,0)_:
-1 subset.z(0.9,0)
+1 subset.shared(1,0)
+1 subset.member(1,0.9)
<= 1

c_u_subset.covers(1,0.9,1)_:
-1 subset.z(0.9,1)
+1 subset.shared(1,1)
+1 subset.member(1,0.9)
<= 1

c_u_subset.covers(1,0.9,2)_:
-1 subset.z(0.9,2)
+1 subset.shared(1,2)
+1 subset.member(1,0.9)
<= 1

c_u_subset.covers(1,0.9,3)_:
-1 subset.z(0.9,3)
+1 subset.shared(1,3)
+1 subset.member(1,0.9)
<= 1

c_e_subset.order(0,0.1)_:
+1 subset.member(0,0.1)
= 1

c_e_subset.order(1,0.1)_:
+1 subset.member(1,0.1)
= 0

c_u_subset.order(1,0.5)_:
-1 subset.member(0,0.1)
+1 subset.member(1,0.5)
<= 0

c_u_subset.order(1,0.9)_:
-1 subset.member(0,0.1)
-1 subset.member(0,0.5)
+1 subset.member(1,0.9)
<= 0

bounds
   0 <= above(0.1,0) <= +inf
   0 <= above(0.1,1) <= +inf
   0 <= above(0.1,2) <= +inf
   0 <= above(0.1,3) <= +inf
   0 <= above(0.1,4) <= +inf
   0 <= above(0.1,5) <= +inf
   0 <= above(0.1,6) <= +inf
   0 <= above(0.1,7) <= +inf
   0 <= above(0.1,8) <= +inf
   0 <= above(0.1,9) <= +inf
   0 <= above(0.1,10) <= +inf
   0 <= above(0.1,11) <= +inf
   0 <= above(0.1,12) <= +inf
   0 <= above(0.1,13) <= +inf
   0 <= above(0.1,14) <= +inf
   0 <= above(0.1,15) <= +inf
   0 <= above(0.1,16) <= +inf
   0 <= above(0.1,17) <= +inf
   0 <= above(0.1,18) <= +inf
   0 <= above(0.1,19) <= +inf
   0 <= above(0.5,0) <= +inf
   0 <= above(0.5,1) <= +inf
   0 <= above(0.5,2) <= +inf
   0 <= above(0.5,3) <= +inf
   0 <= above(0.5,4) <= +inf
   0 <= above(0.5,5) <= +inf
   0 <= above(0.5,6) <= +inf
   0 <= above(0.5,7) <= +inf
   0 <= above(0.5,8) <= +inf
   0 <= above(0.5,9) <= +inf
   0 <= above(0.5,10) <= +inf
   0 <= above(0.5,11) <= +inf
   0 <= above(0.5,12) <= +inf
   0 <= above(0.5,13) <= +inf
   0 <= above(0.5,14) <= +inf
   0 <= above(0.5,15) <= +inf
   0 <= above(0.5,16) <= +inf
   0 <= above(0.5,17) <= +inf
   0 <= above(0.5,18) <= +inf
   0 <= above(0.5,19) <= +inf
   0 <= above(0.9,0) <= +inf
   0 <= above(0.9,1) <= +inf
   0 <= above(0.9,2) <= +inf
   0 <= above(0.9,3) <= +inf
   0 <= above(0.9,4) <= +inf
   0 <= above(0.9,5) <= +inf
   0 <= above(0.9,6) <= +inf
   0 <= above(0.9,7) <= +inf
   0 <= above(0.9,8) <= +inf
   0 <= above(0.9,9) <= +inf
   0 <= above(0.9,10) <= +inf
   0 <= above(0.9,11) <= +inf
   0 <= above(0.9,12) <= +inf
   0 <= above(0.9,13) <= +inf
   0 <= above(0.9,14) <= +inf
   0 <= above(0.9,15) <= +inf
   0 <= above(0.9,16) <= +inf
   0 <= above(0.9,17) <= +inf
   0 <= above(0.9,18) <= +inf
   0 <= above(0.9,19) <= +inf
   0 <= below(0.1,0) <= +inf
   0 <= below(0.1,1) <= +inf
   0 <= below(0.1,2) <= +inf
   0 <= below(0.1,3) <= +inf
   0 <= below(0.1,4) <= +inf
   0 <= below(0.1,5) <= +inf
   0 <= below(0.1,6) <= +inf
   0 <= below(0.1,7) <= +inf
   0 <= below(0.1,8) <= +inf
   0 <= below(0.1,9) <= +inf
   0 <= below(0.1,10) <= +inf
   0 <= below(0.1,11) <= +inf
   0 <= below(0.1,12) <= +inf
   0 <= below(0.1,13) <= +inf
   0 <= below(0.1,14) <= +inf
   0 <= below(0.1,15) <= +inf
   0 <= below(0.1,16) <= +inf
   0 <= below(0.1,17) <= +inf
   0 <= below(0.1,18) <= +inf
   0 <= below(0.1,19) <= +inf
   0 <= below(0.5,0) <= +inf
   0 <= below(0.5,1) <= +inf
   0 <= below(0.5,2) <= +inf
   0 <= below(0.5,3) <= +inf
   0 <= below(0.5,4) <= +inf
   0 <= below(0.5,5) <= +inf
   0 <= below(0.5,6) <= +inf
   0 <= below(0.5,7) <= +inf
   0 <= below(0.5,8) <= +inf
   0 <= below(0.5,9) <= +inf
   0 <= below(0.5,10) <= +inf
   0 <= below(0.5,11) <= +inf
   0 <= below(0.5,12) <= +inf
   0 <= below(0.5,13) <= +inf
   0 <= below(0.5,14) <= +inf
   0 <= below(0.5,15) <= +inf
   0 <= below(0.5,16) <= +inf
   0 <= below(0.5,17) <= +inf
   0 <= below(0.5,18) <= +inf
   0 <= below(0.5,19) <= +inf
   0 <= below(0.9,0) <= +inf
   0 <= below(0.9,1) <= +inf
   0 <= below(0.9,2) <= +inf
   0 <= below(0.9,3) <= +inf
   0 <= below(0.9,4) <= +inf
   0 <= below(0.9,5) <= +inf
   0 <= below(0.9,6) <= +inf
   0 <= below(0.9,7) <= +inf
   0 <= below(0.9,8) <= +inf
   0 <= below(0.9,9) <= +inf
   0 <= below(0.9,10) <= +inf
   0 <= below(0.9,11) <= +inf
   0 <= below(0.9,12) <= +inf
   0 <= below(0.9,13) <= +inf
   0 <= below(0.9,14) <= +inf
   0 <= below(0.9,15) <= +inf
   0 <= below(0.9,16) <= +inf
   0 <= below(0.9,17) <= +inf
   0 <= below(0.9,18) <= +inf
   0 <= below(0.9,19) <= +inf
   -inf <= intercept(0.1) <= +inf
   -inf <= intercept(0.5) <= +inf
   -inf <= intercept(0.9) <= +inf
   -inf <= beta(0.1,0) <= +inf
   -inf <= beta(0.1,1) <= +inf
   -inf <= beta(0.1,2) <= +inf
   -inf <= beta(0.1,3) <= +inf
   -inf <= beta(0.5,0) <= +inf
   -inf <= beta(0.5,1) <= +inf
   -inf <= beta(0.5,2) <= +inf
   -inf <= beta(0.5,3) <= +inf
   -inf <= beta(0.9,0) <= +inf
   -inf <= beta(0.9,1) <= +inf
   -inf <= beta(0.9,2) <= +inf
   -inf <= beta(0.9,3) <= +inf
   0 <= subset.z(0.1,0) <= 1
   0 <= subset.z(0.1,1) <= 1
   0 <= subset.z(0.1,2) <= 1
   0 <= subset.z(0.1,3) <= 1
   0 <= subset.z(0.5,0) <= 1
   0 <= subset.z(0.5,1) <= 1
   0 <= subset.z(0.5,2) <= 1
   0 <= subset.z(0.5,3) <= 1
   0 <= subset.z(0.9,0) <= 1
   0 <= subset.z(0.9,1) <= 1
   0 <= subset.z(0.9,2) <= 1
   0 <= subset.z(0.9,3) <= 1
   0 <= subset.shared(0,0) <= 1
   0 <= subset.shared(0,1) <= 1
   0 <= subset.shared(0,2) <= 1
   0 <= subset.shared(0,3) <= 1
   0 <= subset.shared(1,0) <= 1
   0 <= subset.shared(1,1) <= 1
   0 <= subset.shared(1,2) <= 1
   0 <= subset.shared(1,3) <= 1
   0 <= subset.member(0,0.1) <= 1
   0 <= subset.member(0,0.5) <= 1
   0 <= subset.member(0,0.9) <= 1
   0 <= subset.member(1,0.1) <= 1
   0 <= subset.member(1,0.5) <= 1
   0 <= subset.member(1,0.9) <= 1
binary
  subset.z(0.1,0)
  subset.z(0.1,1)
  subset.z(0.1,2)
  subset.z(0.1,3)
  subset.z(0.5,0)
  subset.z(0.5,1)
  subset.z(0.5,2)
  subset.z(0.5,3)
  subset.z(0.9,0)
  subset.z(0.9,1)
  subset.z(0.9,2)
  subset.z(0.9,3)
  subset.shared(0,0)
  subset.shared(0,1)
  subset.shared(0,2)
  subset.shared(0,3)
  subset.shared(1,0)
  subset.shared(1,1)
  subset.shared(1,2)
  subset.shared(1,3)
  subset.member(0,0.1)
  subset.member(0,0.5)
  subset.member(0,0.9)
  subset.member(1,0.1)
  subset.member(1,0.5)
  subset.member(1,0.9)
end
